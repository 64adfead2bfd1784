package org.headroom.internal.study.sweep;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.signal.medium.CalibrationErrors;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.signal.probes.RatesProbe;
import org.headroom.internal.theory.prediction.Bussgang;
import org.headroom.internal.theory.prediction.Characteristic;

/** The SDR, SNDR and rate that a measurement supports. A value stands only if no doubt about the distortion can move it. */
final class SupportedRatios {
    /** How far a doubt may move a ratio that is kept: 1%. */
    private static final double TOLERANCE_DB = 0.043;

    private static final double RATE_TOLERANCE = 0.005;

    /** With fewer antennas to spare, the power of {@code average} ZF has a long tail. */
    private static final int FEW_SPARE = 8;

    /** A calibration this rough has a long tail, which its own standard error does not show. */
    private static final double ROUGH = 0.02;

    /** Beyond this relative error of a mean gain, an interval in dB is no longer symmetric enough. */
    private static final double ROUGH_GAIN = 0.15;

    private static final double ERGODIC_TOLERANCE = 0.01;

    private static final double ROUNDING_POWER = 1e-13;

    private final CalibrationErrors calibrationErrors;
    private final Measurement measured;
    private final OperatingPoint point;
    private final Characteristic amplifier;
    private final Rate counted;
    private final Map<Rate, Reading[]> rates = new EnumMap<>(Rate.class);

    SupportedRatios(Measurement measured, Characteristic amplifier, CalibrationErrors calibrationErrors, Rate counted) {
        this.counted = counted;
        this.calibrationErrors = calibrationErrors;
        this.measured = measured;
        this.amplifier = amplifier;
        point = measured.point();
    }

    private IntStream members(int user) {
        return user < measured.pool()
                ? IntStream.of(user)
                : IntStream.range(0, measured.pool()).filter(k -> point.shares().get(k) > 0);
    }

    /**
     * A generous bound on an unresolved distortion. It only decides what is withheld, and enters no value. Without rich
     * scattering, the distortion may be beamformed, and an antenna's own power may fade like a Rayleigh channel's.
     */
    private double ceiling(int user) {
        // Rounding hides no rare peak from an amplifier that bends at the mean power already.
        if (!point.distortsOnlyPeaks() && measured.doubt(user).equals(Optional.of(Status.ROUNDING))) {
            return 100 * Math.max(ROUNDING_POWER, measured.powers(user).distortion());
        }
        LinkSetup link = measured.setup();
        boolean rich = link.channel().isIndependentRayleigh()
                && point.frontEnd().spreadDb() == 0
                && point.senders().stream()
                        .allMatch(site -> site.point().precoding().spare(link.antennas()) >= FEW_SPARE);
        DoubleUnaryOperator lowered =
                level -> Math.min(level / 1.25, rich ? Double.POSITIVE_INFINITY : 2 * Math.sqrt(level));
        double clipLevel = point.frontEnd().clipLevel();
        double unseen = point.senders().stream()
                .mapToDouble(site -> (amplifier
                                        .bussgang(lowered.applyAsDouble(
                                                site.point().backOff()))
                                        .distortion()
                                + (Double.isFinite(clipLevel)
                                        ? Bussgang.softLimiter(lowered.applyAsDouble(clipLevel))
                                                .distortion()
                                        : 0))
                        * (rich ? 1 : link.antennas())
                        * members(user).mapToDouble(site.reach()::get).sum())
                .sum();
        double trials = Math.max(1, measured.reception(user).effectiveTrials());
        return Math.max(unseen, measured.powers(user).distortion() * (2 + 100 / (trials * trials)));
    }

    /**
     * What the beams' calibration adds to a ratio's half-width. An error of the power that is sent moves the signal against the
     * noise and other users, and the distortion as steeply as the amplifier's curve says. One of the gain moves the noise that was fitted to it.
     * One of the mean channel moves the signal of a receiver that relies on it, if {@code assumed}.
     */
    double calibrationDb(int user, boolean withNoise, boolean assumed) {
        Powers powers = measured.powers(user);
        double noise = withNoise ? powers.noise() : 0;
        double moved = noise * calibrationErrors.gains().get(user);
        if (calibrationErrors.powers().get(user) > 0) {
            double steepness =
                    Math.abs(Math.log(amplifier.bussgang(point.backOff() * 1.1).distortion()
                                    / amplifier.bussgang(point.backOff()).distortion())
                            / Math.log(1.1));
            double own = noise + powers.interference() + (measured.pool() > 1 ? powers.distortion() : 0);
            double common = powers.distortion() * (Double.isFinite(steepness) ? Math.max(1, steepness) : 1);
            moved = Math.hypot(
                    moved,
                    own * calibrationErrors.powers().get(user)
                            + common * calibrationErrors.powers().get(measured.pool()));
        }
        return 2
                * Units.db(Math.E)
                * Math.hypot(
                        moved == 0 ? 0 : moved / (powers.interference() + powers.distortion() + noise),
                        assumed ? calibrationErrors.channels().get(user) : 0);
    }

    private double widened(double halfWidthDb, int user, boolean withNoise) {
        double calibration = calibrationDb(user, withNoise, true);
        return (calibration > 0 ? Math.sqrt(Units.squared(halfWidthDb, calibration)) : halfWidthDb)
                + unseenDb(user, withNoise);
    }

    /** What the distortion of channels that were not met may take from a ratio. */
    private double unseenDb(int user, boolean withNoise) {
        Powers powers = measured.powers(user);
        double share = measured.unseenShare(user);
        return share == 0
                ? 0
                : Units.db(1
                        + share
                                * powers.distortion()
                                / (powers.interference() + powers.distortion() + (withNoise ? powers.noise() : 0)));
    }

    private double unseenBits(int user) {
        return unseenDb(user, true)
                / Units.db(2)
                / (1 + 1 / measured.powers(user).sndr());
    }

    /** The SDR, or with noise the SNDR, in dB. */
    Reading ratioDb(int user, boolean withNoise) {
        Reading sampled = sampledDb(user, withNoise);
        return new Reading(
                sampled.value(), widened(sampled.halfWidth(), user, withNoise), sampled.low(), sampled.high());
    }

    /** The SDR or the SNDR, as far as the trials decide it. */
    Reading sampledDb(int user, boolean withNoise) {
        Powers powers = measured.powers(user);
        double value = Outcome.db(powers, withNoise);
        double halfWidth = Double.isFinite(value) ? measured.reception(user).halfWidthDb(withNoise) : Double.NaN;
        if (measured.isResolved(user)) {
            return Reading.of(value, halfWidth);
        }
        double low = Outcome.db(powers.withDistortion(ceiling(user)), withNoise);
        return Reading.between(low, Outcome.db(powers.withDistortion(0), withNoise), value, halfWidth, TOLERANCE_DB);
    }

    /** A user's rate or the pool's sum. The sum's half-width adds the users', as if their errors moved together. */
    Reading rate(int user, Rate rate) {
        Reading[] known = rates.computeIfAbsent(rate, key -> new Reading[measured.pool() + 1]);
        if (known[user] == null) {
            double[] sums = new double[4];
            members(user).filter(k -> measured.powers(k).wanted() > 0).forEach(k -> addRate(k, rate, sums));
            double bandwidth = point.bandwidthHz(measured.setup().grid());
            known[user] = Reading.between(
                    bandwidth * sums[2],
                    bandwidth * sums[3],
                    bandwidth * sums[0],
                    bandwidth * sums[1],
                    RATE_TOLERANCE * bandwidth * sums[2]);
        }
        return known[user];
    }

    private Reading rate(int user) {
        return rate(user, counted);
    }

    /** Adds a user's spectral efficiency, its half-width, and its two bounds. */
    private void addRate(int user, Rate rate, double[] sums) {
        Powers powers = measured.powers(user);
        DoubleFunction<RatesProbe.Efficiency> at =
                distortion -> new RatesProbe().efficiency(measured, rate, user, distortion);
        RatesProbe.Efficiency own = at.apply(powers.distortion());
        boolean resolved = measured.isResolved(user);
        double calibration = calibrationDb(user, true, rate == Rate.POOLED) / Units.db(2) / (1 + 1 / powers.sndr());
        sums[0] += own.value();
        sums[1] += calibration > 0 ? Math.sqrt(Units.squared(own.halfWidth(), calibration)) : own.halfWidth();
        sums[1] += unseenBits(user) + own.doubt();
        sums[2] += resolved ? own.value() : at.apply(ceiling(user)).value();
        sums[3] += resolved ? own.value() : at.apply(0).value();
    }

    /** What casts doubt on every value of a user, or of the pool. */
    Stream<Status> doubtsOfAll(int user) {
        boolean rough = calibrationErrors.powers().get(user) > ROUGH
                || Math.max(
                                calibrationErrors.gains().get(user),
                                calibrationErrors.channels().get(user))
                        > ROUGH_GAIN;
        return Stream.concat(
                measured.commonStatuses(user).stream(),
                Stream.of(Status.ROUGH_CALIBRATION).filter(unused -> rough));
    }

    /** Of the SDR, or with noise the SNDR, which stands if the distortion hardly matters to it. */
    Stream<Status> doubtsOfRatio(int user, boolean withNoise) {
        boolean matters = !withNoise || Double.isNaN(ratioDb(user, true).value());
        return Stream.of(
                        measured.doubt(user).filter(unused -> matters),
                        faintness(user),
                        Optional.of(Status.FEW_CHANNELS).filter(unused -> unseenDb(user, withNoise) > TOLERANCE_DB))
                .flatMap(Optional::stream);
    }

    private Optional<Status> faintness(int user) {
        // Water-filling leaves some user next to no power in many drops, which hardly touches the sum.
        boolean faint = members(user).anyMatch(this::isFaint)
                && (user < measured.pool()
                        || chanceRate(user) >= 0.1 * rate(user).low());
        return Optional.of(Status.FAINT).filter(unused -> faint);
    }

    Stream<Status> doubtsOfRate(int user, Rate rate) {
        List<Status> found = new ArrayList<>(faintness(user).stream().toList());
        Reading reading = rate(user, rate);
        if (inBits(user, this::unseenBits) > RATE_TOLERANCE * reading.value()) {
            found.add(Status.FEW_CHANNELS);
        }
        if (Double.isNaN(reading.value())) {
            members(user).forEach(k -> measured.doubt(k).ifPresent(found::add));
        } else if (rate == Rate.ERGODIC && hasRoughErgodicRate(user, rate)) {
            found.add(Status.ROUGH_ERGODIC);
        }
        return found.stream();
    }

    /** Without the metric that measures the ergodic rate, this is judged by the pooled one. */
    boolean hasRoughErgodicRate(int user, Rate judgedBy) {
        return inBits(user, k -> ergodicDoubt(k, judgedBy))
                > ERGODIC_TOLERANCE * rate(user, judgedBy).low();
    }

    /** In bit/s, from the bit/s/Hz of each user that has a signal. */
    private double inBits(int user, IntToDoubleFunction efficiency) {
        return point.bandwidthHz(measured.setup().grid())
                * members(user)
                        .filter(k -> measured.powers(k).wanted() > 0)
                        .mapToDouble(efficiency)
                        .sum();
    }

    private double ergodicDoubt(int user, Rate judgedBy) {
        return judgedBy == Rate.ERGODIC
                ? new RatesProbe()
                        .efficiency(
                                measured, judgedBy, user, measured.powers(user).distortion())
                        .doubt()
                : new RatesProbe().oneGainDoubt(measured, user, judgedBy);
    }

    /** What faint users' rates may be off by: the rate of one subcarrier's distortion taken for signal. */
    double chanceRate(int user) {
        return point.bandwidthHz(measured.setup().grid())
                * Doubles.of(members(user)
                                .filter(this::isFaint)
                                .mapToDouble(k -> {
                                    Powers received = measured.powers(k);
                                    double chance =
                                            received.distortion() / ((double) measured.symbols() * measured.width());
                                    return new Powers(
                                                    Math.max(chance, received.wanted()),
                                                    received.interference(),
                                                    received.distortion(),
                                                    received.noise())
                                            .spectralEfficiency();
                                })
                                .toArray())
                        .sum();
    }

    private boolean isFaint(int user) {
        return point.shares().get(user) > 0 && measured.reception(user).isFaint();
    }
}
