package org.headroom.internal.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.Amplifier;
import org.headroom.internal.amplifier.AmplifierModel;
import org.headroom.internal.amplifier.Ideal;
import org.headroom.internal.amplifier.Pivot;

/** What the sums of one operating point say. No formula for λ or η enters here. */
public final class Measurement {
    /** With fewer clipped samples the distortion's mean, and its interval, cannot be trusted. */
    public static final int FEWEST_CLIPPED = 100;

    private final LinkSetup setup;
    private final OperatingPoint point;
    private final Layout layout;
    private final Pivot pivot;
    private final double[] sums;
    private final boolean resolved;
    private final Map<Integer, Reception> receptions = new HashMap<>();

    public Measurement(LinkSetup setup, OperatingPoint point, double[] sums) {
        this.setup = setup;
        this.point = point;
        this.sums = sums;
        layout = new Layout(setup);
        pivot = point.pivot();
        resolved = !distortsOnlyPeaks(point) || sums[Layout.CLIPPED] >= FEWEST_CLIPPED;
    }

    /** The index that stands for all users with power, in place of one user. */
    public int pool() {
        return setup.users();
    }

    public long trials() {
        return (long) sums[Layout.TRIALS];
    }

    public long clippedSamples() {
        return (long) sums[Layout.CLIPPED];
    }

    /** Subcarriers that stayed silent because the precoder did not exist. */
    public long singularSubcarriers() {
        return (long) sums[Layout.SINGULAR];
    }

    /** False if the amplifier distorts only rare peaks, and too few of those were seen. */
    public boolean isResolved() {
        return resolved;
    }

    private static boolean distortsOnlyPeaks(OperatingPoint point) {
        AmplifierModel amplifier = point.amplifier();
        if (amplifier instanceof Ideal || amplifier.memory() > 0) {
            return false;
        }
        return departure(amplifier, 1 / point.backOff()) == 0 || departure(amplifier, 4 / point.backOff()) < 1e-6;
    }

    private static double departure(Amplifier amplifier, double power) {
        double faint = power * 1e-6;
        return Math.abs(amplifier.gain(power) - amplifier.gain(faint))
                + Math.abs(amplifier.phase(power) - amplifier.phase(faint));
    }

    /** A user's received powers, or the sum over the {@link #pool}. */
    public Powers powers(int user) {
        if (user < pool()) {
            return reception(user).powers();
        }
        Powers total = Powers.NONE;
        for (int k = 0; k < pool(); k++) {
            total = point.shares().get(k) > 0 ? total.plus(powers(k)) : total;
        }
        return total;
    }

    /** A user's sums, or the pool's. Of the pool's, only the intervals hold: its users each have their own gain. */
    public Reception reception(int user) {
        return receptions.computeIfAbsent(
                user, key -> new Reception(sums, key, pivot, setup.grid().subcarriers()));
    }

    public Emission emission() {
        return new Emission(sums, pivot);
    }

    /** The decisions of a user or of the pool; only if the setup detects. */
    public Decisions decisions(int user) {
        return new Decisions(sums, layout.detection(user), trials());
    }

    /** Only with {@link Metric#ACLR}. */
    public double aclr() {
        return SpectrumMeter.aclr(setup.grid(), sums, layout.spectrum);
    }

    /** The curves of the chosen metrics. */
    public List<Curve> curves() {
        List<Curve> curves = new ArrayList<>();
        if (setup.metrics().contains(Metric.EVM)) {
            curves.add(Detector.constellation(sums, layout.constellation));
        }
        if (setup.metrics().contains(Metric.ACLR)) {
            curves.add(SpectrumMeter.curve(setup.grid(), sums, layout.spectrum));
        }
        if (setup.metrics().contains(Metric.PAPR)) {
            curves.add(PaprMeter.curve(sums, layout.papr));
        }
        if (setup.metrics().contains(Metric.BEAM_PATTERN)) {
            curves.add(
                    BeamMeter.curve(sums, layout.beamPattern, pivot, emission().excess()));
        }
        return curves;
    }
}
