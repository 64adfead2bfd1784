package org.headroom.internal.theory.emission;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.DriveBench;
import org.headroom.internal.signal.frontend.DriveResponse;
import org.headroom.internal.signal.frontend.Emissions;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.SignalShape;
import org.jspecify.annotations.Nullable;

/**
 * Predicts the emissions of one front end for a Gaussian input. A memoryless amplifier has the Laguerre series of its {@link Characteristic}. Any other chain is measured on a {@link DriveBench}, at the back-offs that are asked for. Threads may share an instance.
 */
public final class EmissionModel implements Serializable {
    /** Between the back-offs at which a chain is measured. */
    static final double STEP_DB = 0.05;

    /** Enough to design for a limit of 50 dB. */
    static final int SAMPLES = 1 << 20;

    private static final long serialVersionUID = 1;

    private final FrontEnd frontEnd;
    private final Characteristic envelope;
    private final int antennas;
    private final long seed;
    private final int stride;
    private final ConcurrentHashMap<Integer, DriveResponse> measured = new ConcurrentHashMap<>();
    private transient @Nullable SoftReference<DriveBench> bench;

    /** Unless it is {@code thorough}, a chain is measured at fewer back-offs, which is enough to report but not to design. */
    public EmissionModel(FrontEnd frontEnd, Characteristic envelope, int antennas, long seed, boolean thorough) {
        this.frontEnd = frontEnd;
        this.envelope = envelope;
        this.antennas = antennas;
        this.seed = seed;
        stride = thorough ? 1 : 10;
    }

    Characteristic envelope() {
        return envelope;
    }

    boolean hasForm() {
        return frontEnd.brokenAssumption().isEmpty();
    }

    /** A bench for this front end behind a stage that clips and filters. */
    DriveBench clippedAt(double clipDb, int iterations, int samples) {
        return new DriveBench(frontEnd.clippedAt(clipDb, iterations), envelope.grid(), antennas, seed, samples);
    }

    public Emissions at(double iboDb, SignalShape shape) {
        if (hasForm()) {
            return onForm(iboDb, shape);
        }
        return envelope.grid().holdsNeighbours()
                ? shaped(between(iboDb, stride).emissions(), iboDb, shape)
                : Emissions.UNKNOWN;
    }

    Emissions onForm(double iboDb, SignalShape shape) {
        return envelope.emissions(Units.ratio(iboDb), shape.shares()).worsened(shape.excessDb(), shape.excessDb());
    }

    /** A chain is measured on an even spectrum, and takes what the shape changes from the form. */
    Emissions shaped(Emissions even, double iboDb, SignalShape shape) {
        double moreDb = onForm(iboDb, SignalShape.EVEN).aclrDb()
                - onForm(iboDb, new SignalShape(shape.shares(), 0)).aclrDb();
        return even.worsened(Double.isFinite(moreDb) ? moreDb : 0, 0);
    }

    /** From the two nearest of every so many steps. */
    DriveResponse between(double iboDb, int steps) {
        double position = iboDb / STEP_DB / steps;
        int below = (int) Math.floor(position + 1e-9);
        return position - below < 1e-9
                ? atStep(steps * below)
                : atStep(steps * below).towards(atStep(steps * (below + 1)), position - below);
    }

    DriveResponse atStep(int step) {
        return measured.computeIfAbsent(step, key -> bench().at(key * STEP_DB));
    }

    private synchronized DriveBench bench() {
        DriveBench known = bench == null ? null : bench.get();
        if (known == null) {
            known = new DriveBench(frontEnd, envelope.grid(), antennas, seed, SAMPLES);
            bench = new SoftReference<>(known);
        }
        return known;
    }
}
