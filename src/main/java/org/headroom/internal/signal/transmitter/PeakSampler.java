package org.headroom.internal.signal.transmitter;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.numeric.Bessel;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.Chain;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * Importance sampling of one operating point's rare peaks.
 *
 * <p>A quarter turn of all users' symbols on one subcarrier changes neither their distribution nor any ideal received
 * power. So an antenna, a sample time and a phase are picked, and each subcarrier's turn is drawn from an exponentially
 * tilted law that piles the subcarriers up there. The weight is the likelihood ratio, shared out between all antennas,
 * times and phases and the plain trials by a partition of unity. Any partition leaves the means unchanged, so the tilts
 * and norms that define this one may be rough.
 *
 * <p>The peak is at the level that carries most of the amplifier's distortion. Of several candidates one is kept, with
 * a chance in proportion to what it adds to the distortion's mean. Plain trials are 10% of all, or 40% if errors also
 * occur without a peak.
 */
final class PeakSampler {
    /** With more peaks than this to expect in a trial, plain trials do as well. */
    private static final double COMMON = 3;

    /** So they do if the level is below this many times the nominal power, or that many times an antenna's own. */
    private static final double LOWEST_LEVEL = 6.5;

    private static final double LOWEST_OWN_LEVEL = 3.5;

    /** The least chance of a candidate, over that of one at the level. */
    private static final double FLOOR = 0.05;

    private final PeakTarget target;
    private final Chain chain;
    private final Grid grid;
    private final boolean independentAntennas;
    private final RandomStream random;
    private final ComplexRows turned;

    // For each antenna.
    private final double[] squares;
    private final double[] fourths;
    private final double[] tilts;
    private final double[] norms;
    private final double[] chances;

    // For each subcarrier: its part of the aimed sample, the chances of its four turns, and the turn drawn.
    private final double[] parts;
    private final double[] odds;
    private final int[] turns;
    private final int[] candidate;

    private boolean active;
    private int aimedAntenna;
    private int aimedTime;
    private double factor;
    private double mixture;

    PeakSampler(LinkSetup setup, OperatingPoint point, Chain chain) {
        this.chain = chain;
        target = PeakTarget.of(point, setup.equalises());
        grid = setup.grid();
        independentAntennas = setup.channel().isIndependentRayleigh();
        random = new RandomStream(setup.seed());
        turned = new ComplexRows(grid.subcarriers(), setup.antennas());
        squares = new double[setup.antennas()];
        fourths = new double[setup.antennas()];
        tilts = new double[setup.antennas()];
        norms = new double[setup.antennas()];
        chances = new double[setup.antennas()];
        parts = new double[2 * grid.subcarriers()];
        odds = new double[4 * grid.subcarriers()];
        turns = new int[grid.subcarriers()];
        candidate = new int[grid.subcarriers()];
    }

    /** Whether this trial's symbols were turned. */
    boolean isTilted() {
        return aimedAntenna >= 0;
    }

    /** Valid once all samples have been seen. */
    double weight() {
        return active ? factor / (target.plainShare() + (1 - target.plainShare()) * mixture / grid.fftSize()) : 1;
    }

    /** The spectrum to send in place of this one. Whether it is tilted depends on its sizes alone, which turns keep. */
    ComplexRows provoke(ComplexView spectrum, int drop, long trial) {
        random.restart(RandomStream.Purpose.IMPORTANCE, drop, trial);
        turned.copyFrom(spectrum);
        aimedAntenna = -1;
        factor = 1;
        mixture = 0;
        active = target.level() * target.point().backOff() > LOWEST_LEVEL && arePeaksRare();
        if (active) {
            planTilts();
            if (random.nextDouble() >= target.plainShare()) {
                aim();
                for (int n = 0; n < turns.length; n++) {
                    turned.turnRow(n, turns[n]);
                }
            }
        }
        return turned;
    }

    private boolean arePeaksRare() {
        Arrays.fill(squares, 0);
        Arrays.fill(fourths, 0);
        for (int n = 0; n < turned.rows(); n++) {
            for (int m = 0; m < squares.length; m++) {
                double power = Units.squared(turned.re(n, m), turned.im(n, m));
                squares[m] += power;
                fourths[m] += power * power;
            }
        }
        double lowest = Double.POSITIVE_INFINITY;
        double peaks = 0;
        for (int m = 0; m < squares.length; m++) {
            double level = target.level() / (squares[m] * chain.drive(m));
            lowest = Math.min(lowest, level);
            peaks += grid.subcarriers() * Math.exp(-level);
        }
        return lowest > LOWEST_OWN_LEVEL
                && lowest < Double.POSITIVE_INFINITY
                && (!independentAntennas || peaks < COMMON);
    }

    /** Takes each antenna's subcarriers for equally large ones, as many as give the same second and fourth moments. */
    private void planTilts() {
        double most = Double.NEGATIVE_INFINITY;
        for (int m = 0; m < squares.length; m++) {
            chances[m] = Double.NEGATIVE_INFINITY;
            if (fourths[m] > 0) {
                double count = squares[m] * squares[m] / fourths[m];
                double size = Math.sqrt(fourths[m] / squares[m]);
                double amplitude = Math.sqrt(target.level() / chain.drive(m));
                double alignment = Math.min(0.9, amplitude / (count * size));
                // Nearly the inverse of I₁/I₀.
                double concentration = alignment * (2 - alignment * alignment) / (1 - alignment * alignment);
                tilts[m] = concentration / size;
                norms[m] = count * Bessel.logI0(concentration);
                chances[m] = norms[m] - tilts[m] * amplitude;
                most = Math.max(most, chances[m]);
            }
        }
        double total = 0;
        for (int m = 0; m < chances.length; m++) {
            chances[m] = Math.exp(chances[m] - most);
            total += chances[m];
        }
        for (int m = 0; m < chances.length; m++) {
            chances[m] /= total;
        }
    }

    /**
     * Aims and turns cost far less than a trial, so several of each are drawn. One is kept, with a chance in proportion to what
     * it would add to the distortion's mean, which evens the trials out.
     */
    private void aim() {
        int aims = (target.candidates() + 2) / 3;
        double total = 0;
        double keptPhase = 0;
        for (int i = 0; i < aims; i++) {
            int antenna = pick(chances, 0, chances.length, random.nextDouble());
            int time = random.nextInt(grid.fftSize());
            double phase = random.nextDouble();
            double ratio = tiltTowards(antenna, time, phase);
            total += ratio;
            if (random.nextDouble() * total <= ratio) {
                aimedAntenna = antenna;
                aimedTime = time;
                keptPhase = phase;
            }
        }
        if (aims > 1) {
            tiltTowards(aimedAntenna, aimedTime, keptPhase);
        }
        factor = total / aims * chooseAmongCandidates();
    }

    /** Sets the turns' chances, and returns their exact norm over the antenna's rough one. {@code phase} is in turns. */
    private double tiltTowards(int antenna, int time, double phase) {
        double tilt = tilts[antenna];
        double exactNorm = 0;
        for (int n = 0; n < turns.length; n++) {
            double angle =
                    2 * Math.PI * ((double) ((long) grid.offset(n) * time % grid.fftSize()) / grid.fftSize() - phase);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            parts[2 * n] = turned.re(n, antenna) * cos - turned.im(n, antenna) * sin;
            parts[2 * n + 1] = turned.re(n, antenna) * sin + turned.im(n, antenna) * cos;
            double along = Math.exp(tilt * parts[2 * n]);
            double across = Math.exp(tilt * parts[2 * n + 1]);
            double total = along + 1 / across + 1 / along + across;
            odds[4 * n] = along / total;
            odds[4 * n + 1] = 1 / across / total;
            odds[4 * n + 2] = 1 / along / total;
            odds[4 * n + 3] = across / total;
            exactNorm += Math.log(total / 4);
        }
        return Math.exp(exactNorm - norms[antenna]);
    }

    /** Returns the factor that makes up for the choice. */
    private double chooseAmongCandidates() {
        double drive = chain.drive(aimedAntenna);
        double typical = Math.sqrt(target.level() / drive);
        double usual = PeakTarget.errorPower(target.point(), target.level());
        double total = 0;
        double kept = 0;
        for (int i = 0; i < target.candidates(); i++) {
            double amplitude = drawCandidate();
            double worth = FLOOR
                    + PeakTarget.errorPower(target.point(), amplitude * amplitude * drive)
                            / usual
                            * Math.exp(Math.min(20, tilts[aimedAntenna] * (typical - amplitude)));
            total += worth;
            if (random.nextDouble() * total < worth) {
                kept = worth;
                System.arraycopy(candidate, 0, turns, 0, turns.length);
            }
        }
        return total / target.candidates() / kept;
    }

    /** Returns the aimed sample's amplitude. */
    private double drawCandidate() {
        double re = 0;
        double im = 0;
        for (int n = 0; n < candidate.length; n++) {
            int quarters = pick(odds, 4 * n, 4, random.nextDouble());
            double sign = 1 - (quarters & 2);
            re += sign * ((quarters & 1) == 0 ? parts[2 * n] : -parts[2 * n + 1]);
            im += sign * parts[2 * n + 1 - (quarters & 1)];
            candidate[n] = quarters;
        }
        return Math.sqrt(Units.squared(re, im));
    }

    private static int pick(double[] chances, int start, int count, double uniform) {
        int index = 0;
        for (double left = uniform - chances[start]; left >= 0 && index < count - 1; left -= chances[start + index]) {
            index++;
        }
        return index;
    }

    /** Sees the samples of 16 antennas, and adds how likely each aim was to bring them about. */
    void observe(ComplexView block, int firstAntenna) {
        for (int lane = 0; active && lane < Math.min(block.columns(), squares.length - firstAntenna); lane++) {
            int m = firstAntenna + lane;
            double cutoff = target.cutoff() / chain.drive(m);
            for (int t = 0; t < block.rows(); t++) {
                double power = Units.squared(block.re(t, lane), block.im(t, lane));
                if (power > cutoff) {
                    mixture += chances[m] * Math.exp(Bessel.logI0(tilts[m] * Math.sqrt(power)) - norms[m]);
                } else if (m == aimedAntenna && t == aimedTime) {
                    factor = 0;
                }
            }
        }
    }

    /** Turns the error back, so that it belongs to the symbols as they were drawn. */
    void restore(ComplexRows errorSpectrum) {
        for (int n = 0; isTilted() && n < turns.length; n++) {
            errorSpectrum.turnRow(n, -turns[n]);
        }
    }
}
