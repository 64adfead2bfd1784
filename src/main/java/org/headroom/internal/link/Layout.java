package org.headroom.internal.link;

import java.util.Set;

/**
 * Where each sum lies in the array that an operating point accumulates. All of them add across trials.
 *
 * <p>Checkpoints store these arrays, so a change here needs a new format version.
 */
public final class Layout {
    static final int TRIALS = 0;
    static final int SINGULAR = 1;
    static final int CLIPPED = 2;

    static final int EMISSION = 3;
    private static final int HEADER = EMISSION + Emission.SIZE;

    final int detection;
    final int constellation;
    final int spectrum;
    final int papr;
    final int beamPattern;
    private final int size;

    public Layout(LinkSetup setup) {
        Set<Metric> metrics = setup.metrics();
        detection = reception(setup.users() + 1);
        constellation = detection + (setup.detects() ? (setup.users() + 1) * Detector.SIZE : 0);
        spectrum = constellation + (metrics.contains(Metric.EVM) ? 2 * Detector.KEPT_SYMBOLS : 0);
        papr = spectrum + (metrics.contains(Metric.ACLR) ? setup.grid().fftSize() : 0);
        beamPattern = papr + (metrics.contains(Metric.PAPR) ? 2 * PaprMeter.BINS : 0);
        size = beamPattern + (metrics.contains(Metric.BEAM_PATTERN) ? BeamMeter.SIZE : 0);
    }

    public int size() {
        return size;
    }

    /** The start of a user's {@link Reception} sums; the pool follows the last user. */
    static int reception(int user) {
        return HEADER + user * Reception.SIZE;
    }

    int detection(int user) {
        return detection + user * Detector.SIZE;
    }
}
