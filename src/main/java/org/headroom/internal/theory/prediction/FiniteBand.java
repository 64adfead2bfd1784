package org.headroom.internal.theory.prediction;

import java.util.List;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.ReceiverGain;
import org.headroom.internal.signal.precoding.BeamRule;

/**
 * The refined form's terms of order 1/N_U, which the array multiplies.
 *
 * <p>A symbol's total power varies, with QAM above all. All amplifiers then change their gain together, and that change is
 * beamformed like the signal. And an antenna that clips has, on average, a stronger channel to the user whose signal drove
 * it there. Derivatives are with respect to the logarithm of the drive, −ln Ψ.
 *
 * <pre>
 * d = η·c, s = 1 + (ln d)′, b = (ln d)″, and α is the complex mean gain
 * q = 1 + (κ−1)·Σω², with κ = E|symbol|⁴
 * m = q·(M−K)/(M−K−1) for ZF, q·(1 + 1/M) for MRT               (average)
 * m = q + (1 − Σω²)/(M−K+2) for ZF, q + (1 − Σω²)/M for MRT     (instantaneous)
 * v = (m·M/(M+1) − 1)/N_U, the excess variance of a symbol's power
 * S = ω_k·A_k + L_k·(1 − ω_k), f = (S − 1)/M
 *
 * a fixed gain:    d_k = d·exp(v·(s² − s + b)/2)·(1 + f·(s + ½)/N_U) + (S + 1 + f)·v·|α′|²
 * one per symbol:  d_k = d·exp(v·(s² − s + b)/2) + (1 − f)·v·|α′|²
 * </pre>
 *
 * <p>The exponential averages over the symbols' varying power, the bracket is the second effect, and the last term is
 * the beamformed change of gain. A gain fitted to each symbol takes up both effects; the factor 1 − f of what is left
 * was found by comparing with the simulation, not derived.
 *
 * <p>One estimate of the next terms is fitted to simulation: (1 + |s|/3)·(Σω²·t + 1.8/(M−K))/N_U. Its second term is
 * for ZF alone, and 1.8·q/(M−K+2) with unit-norm beams; t is 1.1·(κ−1) for a fixed gain and 0.25 + 2.6/M for one per
 * symbol.
 */
final class FiniteBand {
    private static final double STEP = 0.05;

    /** The expansion is cut off at this exponent, far past where it holds, so that it stays finite. */
    private static final double LARGEST_EXPONENT = 3;

    // The sizes of two terms of the next order, taken from simulation.
    private static final double TAIL = 9;
    private static final double SMALL_BAND = 4;

    // And those of the terms in 1/N_U that few users on few antennas add, fitted to simulation with a margin.
    private static final double TRACKED_FEW_ANTENNAS = 2.6;
    private static final double TRACKED = 0.25;
    private static final double UNEVEN_SYMBOLS = 1.1;
    private static final double FEW_SPARE = 1.8;

    private final int antennas;
    /** What those terms come to, before the back-off scales them. */
    private final double firstOrder;

    /** The antennas that keep the beams' power from having a long tail; that takes {@code average} ZF. */
    private final double spare;

    private final int subcarriers;
    private final boolean tracksGain;
    private final double inBand;

    /** s = 1 + (ln d)′, for the in-band distortion d. */
    private final double slope;

    /** b = (ln d)″. */
    private final double bend;

    /** |α′|², for the complex mean gain α. */
    private final double gainSlope;

    /** v: how much more a symbol's power varies than that of Gaussian vectors. */
    private final double swing;

    /** The third cumulant of a symbol's power. */
    private final double skew;

    FiniteBand(LinkSetup link, OperatingPoint point, Characteristic amplifier) {
        this(link, point, amplifier, link.grid().subcarriers());
    }

    /** As if all the power lay on so many subcarriers. */
    FiniteBand(LinkSetup link, OperatingPoint point, Characteristic amplifier, int width) {
        antennas = link.antennas();
        BeamRule beams = point.precoding();
        spare = beams.spare(antennas);
        subcarriers = width;
        tracksGain = point.receiverGain() == ReceiverGain.PER_SYMBOL;
        Doubles backOffs = Doubles.of(STEP, 0, -STEP).map(step -> point.backOff() * Math.exp(step));
        List<Bussgang> splits = backOffs.stream().mapToObj(amplifier::bussgang).toList();
        Doubles logs = Doubles.generate(
                3, i -> Math.log(splits.get(i).distortion() * amplifier.inBandFraction(backOffs.get(i))));
        boolean smooth = Double.isFinite(logs.sum());
        inBand = splits.get(1).distortion() * amplifier.inBandFraction(point.backOff());
        slope = smooth ? 1 + (logs.get(2) - logs.get(0)) / (2 * STEP) : 0;
        bend = smooth ? (logs.get(2) + logs.get(0) - 2 * logs.get(1)) / (STEP * STEP) : 0;
        gainSlope = Units.squared(
                (Math.sqrt(splits.get(2).lambda()) - Math.sqrt(splits.get(0).lambda())) / (2 * STEP),
                Math.sqrt(splits.get(1).lambda())
                        * (splits.get(2).phase() - splits.get(0).phase())
                        / (2 * STEP));
        firstOrder = (sumOfPowers(point, 2)
                                * (tracksGain
                                        ? TRACKED + TRACKED_FEW_ANTENNAS / antennas
                                        : UNEVEN_SYMBOLS * (link.modulation().powerMoment(2) - 1))
                        + FEW_SPARE
                                * (beams.statistics().nulls() && beams.instantaneous()
                                        ? (1 + (link.modulation().powerMoment(2) - 1) * sumOfPowers(point, 2))
                                                / beams.statistics().separation(antennas, beams.beamCount())
                                        : 1 / spare))
                / subcarriers;
        double second = secondMoment(link, point);
        swing = (second * antennas / (antennas + 1) - 1) / subcarriers;
        skew = (thirdMoment(link, point) - 3 * second + 2) / subcarriers / subcarriers;
    }

    private static double sumOfPowers(OperatingPoint point, int exponent) {
        return point.shares().map(share -> Math.pow(share, exponent)).sum();
    }

    /** The mean square of one subcarrier's transmit power, over its squared mean. */
    private static double secondMoment(LinkSetup link, OperatingPoint point) {
        BeamRule beams = point.precoding();
        double concentration = sumOfPowers(point, 2);
        double symbols = 1 + (link.modulation().powerMoment(2) - 1) * concentration;
        return beams.instantaneous()
                ? symbols + (1 - concentration) / beams.statistics().separation(link.antennas(), beams.beamCount())
                : symbols * beams.statistics().secondMoment(link.antennas(), beams.beamCount());
    }

    /** The mean cube of a subcarrier's transmit power; exact for {@code average}, and that of the symbols alone for unit-norm beams. */
    private static double thirdMoment(LinkSetup link, OperatingPoint point) {
        double variance = link.modulation().powerMoment(2) - 1;
        double cumulant = link.modulation().powerMoment(3) - 3 * variance - 1;
        double symbols = 1 + 3 * variance * sumOfPowers(point, 2) + cumulant * sumOfPowers(point, 3);

        if (point.precoding().instantaneous()) {
            double excess = secondMoment(link, point) / (1 + variance * sumOfPowers(point, 2)) - 1;
            return symbols * (1 + excess) * (1 + 2 * excess);
        }
        return symbols
                * point.precoding()
                        .statistics()
                        .thirdMoment(link.antennas(), point.precoding().beamCount());
    }

    /** False for {@code average} ZF with one antenna to spare. */
    boolean hasFiniteVariance() {
        return Double.isFinite(swing);
    }

    /** What a user receives as distortion, given S: all that it receives through ideal amplifiers. */
    double distortion(double received) {
        if (!hasFiniteVariance()) {
            return inBand;
        }
        double focus = (received - 1) / antennas;

        // Both effects arrive in step with the signal, so a gain that is fitted to each symbol takes them up.
        double scattered = inBand * swingFactor() * (tracksGain ? 1 : Math.max(0.5, 1 + focusing(received)));
        return Math.max(scattered / 2, scattered + (tracksGain ? 1 - focus : received + 1 + focus) * swing * gainSlope);
    }

    /** The factor by which the symbols' varying power changes the mean distortion. */
    double swingFactor() {
        return Math.exp(
                Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, swing * (slope * slope - slope + bend) / 2)));
    }

    /** v·|α′|²: the distortion that comes with each unit of received power. */
    double gainSwing() {
        return tracksGain || !hasFiniteVariance() ? 0 : swing * gainSlope;
    }

    /** By about how much the other two terms change the distortion. */
    double scatteredTerms(double received) {
        return Math.abs(swing * (slope * slope - slope + bend) / 2) + Math.abs(focusing(received));
    }

    private double focusing(double received) {
        return (received - 1) / antennas * (slope + 0.5) / subcarriers;
    }

    /** About how much of a user's distortion the terms that are left out would change; infinite if there is no telling. */
    double remainder(double received) {
        double second = focusing(received) * (focusing(received) / 4 + swing * slope * slope / 4);
        double remainder = skew * Math.pow(Math.abs(slope), 3) / 6
                + Math.abs(second)
                + TAIL * Math.abs(swing) / spare
                + SMALL_BAND / subcarriers / subcarriers;
        return inBand == 0 && Double.isFinite(skew)
                ? 0
                : Double.isNaN(remainder)
                        ? Double.POSITIVE_INFINITY
                        : Math.max(remainder, firstOrder * (1 + Math.abs(slope) / 3));
    }
}
