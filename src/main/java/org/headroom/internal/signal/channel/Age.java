package org.headroom.internal.signal.channel;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Bessel;
import org.headroom.internal.base.numeric.RandomStream;

/**
 * Turns a channel's draws into those of a time τ earlier. Scattering keeps the correlation r = J₀(2π·f_D·τ), and the rest of it is a
 * fresh draw. A ray turns by its own Doppler shift, with a uniformly random angle between it and the user's motion.
 */
public final class Age {
    /** Leaves all draws as they are. */
    static final Age NONE = new Age(0, 0);

    private final double radians;
    private final double correlation;
    private final RandomStream random;
    private ComplexRows fresh = new ComplexRows(0, 0);

    /** {@code radians} is 2π·f_D·τ. */
    public Age(double radians, long seed) {
        this.radians = radians;
        correlation = Bessel.j0(radians);
        random = new RandomStream(seed);
    }

    /** Before each draw. */
    public void restart(int drop, long trial) {
        random.restart(RandomStream.Purpose.AGEING, drop, trial);
    }

    /** The phase that the next ray had then, against now. */
    double turn() {
        return radians == 0 ? 0 : radians * Math.cos(Math.PI * random.nextDouble());
    }

    /** Draws scattering as the present channel does from the same stream, and ages it. */
    void scatter(Scattering scattering, Kernels kernels, RandomStream present, ComplexRows matrix) {
        scattering.draw(present, matrix);
        if (radians != 0) {
            scattering.draw(random, scratchLike(matrix));
            mixIn(kernels, matrix);
        }
    }

    private ComplexRows scratchLike(ComplexRows matrix) {
        fresh = fresh.rows() == matrix.rows() ? fresh : new ComplexRows(matrix.rows(), matrix.columns());
        return fresh;
    }

    private void mixIn(Kernels kernels, ComplexRows matrix) {
        kernels.addScaled(matrix, correlation - 1, 0, matrix);
        kernels.addScaled(fresh, Math.sqrt(1 - correlation * correlation), 0, matrix);
    }

    /** For a model without rays of its own: all of it counts as scattering. Of a finite set, another member is the fresh draw. */
    Fading mixture(Fading present, Fading other, int members, Kernels kernels) {
        return new Fading() {
            @Override
            public void enter(int drop) {
                present.enter(drop);
                other.enter(drop);
            }

            @Override
            public void draw(long trial, RandomStream stream) {
                present.draw(trial, stream);
                other.draw(trial + 1 + random.nextInt(Math.max(1, members - 1)), random);
            }

            @Override
            public void fill(int subcarrier, ComplexRows matrix) {
                present.fill(subcarrier, matrix);
                other.fill(subcarrier, scratchLike(matrix));
                mixIn(kernels, matrix);
            }
        };
    }
}
