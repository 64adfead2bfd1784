package org.headroom.internal.signal.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Bessel;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;

/**
 * Turns a channel's draws into those of another time. Scattering keeps the correlation J₀(2π·f_D·τ) with any time τ away, and the rest of it
 * comes from fresh draws. A ray turns by its own Doppler shift, with a uniformly random angle between it and the user's motion.
 */
public final class Age {
    /** Leaves all draws as they are. */
    public static final Age NONE = new Age(0, 0);

    /** The share of the scattering's power that a moving channel may leave out. */
    private static final double NEGLIGIBLE = 1e-6;

    private final double radians;

    /** The weight of the present draw, and then those of the fresh ones. */
    private final Doubles weights;

    /** One for each fresh draw. Rays take their angles from the first. */
    private final List<RandomStream> streams;

    private ComplexRows fresh = new ComplexRows(0, 0);

    /** {@code radians} is 2π·f_D·τ, for the channel as it was τ ago. */
    public Age(double radians, long seed) {
        this(radians, Doubles.of(Bessel.j0(radians), Math.sqrt(1 - Bessel.j0(radians) * Bessel.j0(radians))), seed);
    }

    private Age(double radians, Doubles weights, long seed) {
        this.radians = radians;
        this.weights = weights;
        streams = IntStream.range(0, weights.size() - 1)
                .mapToObj(new RandomStream(seed)::branch)
                .toList();
    }

    /**
     * The channel at so many instants that follow the present, {@code step} radians apart. They are correlated with each other, and with the
     * channel {@code past} radians ago, as one Gaussian process: by Cholesky's method, with pivots after those two.
     */
    public static List<Age> following(double past, double step, int count, long seed) {
        Doubles times = Doubles.generate(count + 2, i -> i == 1 ? -past : Math.max(0, i - 1) * step);
        List<Doubles> columns = new ArrayList<>();
        Doubles left = Doubles.filled(times.size(), 1);
        while (columns.size() < 2 || left.max() > NEGLIGIBLE) {
            Doubles unexplained = left;
            int pivot = columns.size() < 2
                    ? columns.size()
                    : IntStream.range(0, times.size())
                            .filter(i -> unexplained.get(i) == unexplained.max())
                            .findFirst()
                            .orElseThrow();
            Doubles column = Doubles.generate(
                    times.size(),
                    i -> unexplained.get(pivot) < 1e-12
                            ? 0
                            : (Bessel.j0(Math.abs(times.get(i) - times.get(pivot)))
                                            - columns.stream()
                                                    .mapToDouble(earlier -> earlier.get(i) * earlier.get(pivot))
                                                    .sum())
                                    / Math.sqrt(unexplained.get(pivot)));
            columns.add(column);
            left = Doubles.generate(times.size(), i -> unexplained.get(i) - column.get(i) * column.get(i));
        }
        return IntStream.range(2, times.size())
                .mapToObj(i -> new Age(
                        -times.get(i),
                        Doubles.generate(columns.size(), j -> columns.get(j).get(i)),
                        seed))
                .toList();
    }

    /** Before each draw. */
    public void restart(int drop, long trial) {
        for (int j = 0; radians != 0 && j < streams.size(); j++) {
            streams.get(j).restart(RandomStream.Purpose.AGEING, drop, trial);
        }
    }

    /** The phase that the next ray had then, against now. */
    double turn() {
        return radians == 0 ? 0 : radians * Math.cos(Math.PI * streams.get(0).nextDouble());
    }

    /** Draws scattering as the present channel does from the same stream, and ages it. */
    void scatter(Scattering scattering, Kernels kernels, RandomStream present, ComplexRows matrix) {
        scattering.draw(present, matrix);
        for (int j = 0; radians != 0 && j < streams.size(); j++) {
            scattering.draw(streams.get(j), scratchLike(matrix));
            mixIn(j, kernels, matrix);
        }
    }

    private ComplexRows scratchLike(ComplexRows matrix) {
        fresh = fresh.rows() == matrix.rows() ? fresh : new ComplexRows(matrix.rows(), matrix.columns());
        return fresh;
    }

    private void mixIn(int draw, Kernels kernels, ComplexRows matrix) {
        if (draw == 0) {
            kernels.addScaled(matrix, weights.get(0) - 1, 0, matrix);
        }
        kernels.addScaled(fresh, weights.get(draw + 1), 0, matrix);
    }

    /** For a model without rays of its own: all of it counts as scattering. Of a finite set, other members are the fresh draws. */
    Fading mixture(Supplier<Fading> open, int members, Kernels kernels) {
        Fading present = open.get();
        List<Fading> others = Stream.generate(open).limit(streams.size()).toList();
        return new Fading() {
            @Override
            public void enter(int drop) {
                present.enter(drop);
                others.forEach(other -> other.enter(drop));
            }

            @Override
            public void draw(long trial, RandomStream stream) {
                present.draw(trial, stream);
                long offset = streams.get(0).nextInt(Math.max(1, members - 1));
                for (int j = 0; j < others.size(); j++) {
                    // A file's order goes by the stream's seed, which the later streams do not share.
                    others.get(j)
                            .draw(
                                    trial + 1 + (offset + j) % Math.max(1, members - 1),
                                    streams.get(members > 1 ? 0 : j));
                }
            }

            @Override
            public void fill(int subcarrier, ComplexRows matrix) {
                present.fill(subcarrier, matrix);
                for (int j = 0; j < others.size(); j++) {
                    others.get(j).fill(subcarrier, scratchLike(matrix));
                    mixIn(j, kernels, matrix);
                }
            }
        };
    }
}
