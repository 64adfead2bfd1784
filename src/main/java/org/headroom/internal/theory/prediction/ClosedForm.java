package org.headroom.internal.theory.prediction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.precoding.BeamRule;

/** The two predictions of what a user receives under i.i.d. Rayleigh fading. */
public enum ClosedForm implements Prediction {
    /** Marwaha, Kryszkiewicz and Jorswieck: η = 2/3, and an array gain of M − K for ZF or M for MRT. */
    PAPER,

    /** The true η, the exact mean array gain, and the terms of a {@link FiniteBand}. */
    REFINED;

    /** The cell of the column {@code closed_form} where both forms' assumptions hold and the refined one is good. */
    public static final String APPLIES = "applies";

    /** How that cell starts where the assumptions hold, but the refined form's expansion does not. */
    public static final String REFINED_FAILS = "not the refined form: ";

    /** 0.04 dB. */
    private static final double LARGEST_REMAINDER = 0.01;

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String label() {
        return this == PAPER ? "paper's closed form" : "refined closed form";
    }

    @Override
    public boolean isOptional() {
        return false;
    }

    @Override
    public Optional<String> brokenAssumption(LinkSetup link, OperatingPoint point) {
        if (link.grid().narrowband()) {
            return Optional.of("waveform is not OFDM");
        }
        if (point.precoding().precoder().closedForm().isEmpty()) {
            return Optional.of("precoder is not ZF or MRT");
        }
        if (link.fitsGain()
                && !(point.precoding().nullsExactly() && point.precoding().isAveraged())) {
            return Optional.of("receivers fit their gain to the symbols");
        }
        if (link.slot().moves()) {
            return Optional.of("the channel moves within the slot");
        }
        if (point.isDivided() && !point.precoding().isAveraged()) {
            return Optional.of("the beams of sites or sub-bands are not of average power");
        }
        return link.channel().isIndependentRayleigh()
                ? point.frontEnd().brokenAssumption()
                : Optional.of("fading is not i.i.d. Rayleigh");
    }

    @Override
    public boolean appliesTo(String cell) {
        return cell.equals(APPLIES) || (this == PAPER && cell.startsWith(REFINED_FAILS));
    }

    /**
     * Why the refined form cannot be trusted on a link that meets the assumptions.
     *
     * @param forSdr whether it must give the SDR, and not only the SNDR
     */
    public static Optional<String> refinedFault(
            LinkSetup link, OperatingPoint point, Characteristic amplifier, boolean forSdr) {
        if (point.isDivided()) {
            return new NetworkForm(REFINED, link, point, amplifier).isWithin(LARGEST_REMAINDER, forSdr)
                    ? Optional.empty()
                    : Optional.of(REFINED_FAILS + "too few subcarriers or spare antennas for its expansion");
        }
        FiniteBand band = new FiniteBand(link, point, amplifier);
        if (!band.hasFiniteVariance()) {
            return Optional.of(REFINED_FAILS + "the beams' power has no finite variance");
        }
        List<Powers> predicted = REFINED.predict(link, point, amplifier);
        double lambda = amplifier.bussgang(point.backOff()).lambda();
        boolean good = IntStream.range(0, link.users())
                .filter(k -> point.shares().get(k) > 0)
                .mapToObj(predicted::get)
                .allMatch(user -> {
                    double weight =
                            user.distortion() / (user.distortion() + user.interference() + (forSdr ? 0 : user.noise()));
                    return !(weight > LARGEST_REMAINDER / 100)
                            || weight * band.remainder((user.wanted() + user.interference()) / lambda)
                                    <= LARGEST_REMAINDER;
                });
        return good
                ? Optional.empty()
                : Optional.of(REFINED_FAILS + "the symbols' power varies too much for its expansion");
    }

    /** η at the back-off Ψ. */
    public double inBandFraction(Characteristic amplifier, double backOff) {
        return this == PAPER ? amplifier.roughFraction(backOff) : amplifier.inBandFraction(backOff);
    }

    /** A_k, with the user's CSI error. */
    public double arrayGain(BeamRule precoding, int antennas, int user) {
        int perfect =
                precoding.statistics().usualGain(antennas, precoding.served().size());
        return this == PAPER ? perfect * (1 - precoding.csiError().get(user)) : precoding.meanGain(antennas, user);
    }

    /** A user's predicted powers, for a receiver that knows only its mean gain: what fades of its own beam interferes. */
    public Powers hardened(Powers powers, LinkSetup link, OperatingPoint point, int user) {
        return point.precoding().meanGainKnown() ? powers : keepingCoherent(powers, link, point, user);
    }

    private Powers keepingCoherent(Powers powers, LinkSetup link, OperatingPoint point, int user) {
        BeamRule beams = point.precoding();
        double gain = arrayGain(beams, link.antennas(), user);
        double unit = gain > 0 ? powers.wanted() / gain : 0;
        double coherent = this == PAPER ? gain : beams.coherentGain(link.antennas(), user);
        double fading =
                this == PAPER ? (beams.statistics().nulls() ? beams.csiError().get(user) : 1) : gain - coherent;
        return new Powers(unit * coherent, powers.interference() + unit * fading, powers.distortion(), powers.noise());
    }

    /** All are unknown for a precoder without a closed form. */
    @Override
    public List<Powers> predict(LinkSetup link, OperatingPoint point, Characteristic amplifier) {
        int antennas = link.antennas();
        BeamRule precoding = point.precoding();
        int users = point.shares().size();
        boolean matched = !precoding.statistics().nulls();
        if (point.isDivided() && precoding.precoder().closedForm().isPresent()) {
            return new NetworkForm(this, link, point, amplifier).all();
        }
        if (precoding.precoder().closedForm().isEmpty()
                || (this == PAPER && !matched && precoding.served().size() == antennas)) {
            return Collections.nCopies(users + 1, Powers.UNKNOWN);
        }
        Bussgang split = amplifier.bussgang(point.backOff());
        DoubleUnaryOperator distortion = this == PAPER
                ? received -> amplifier.roughFraction(point.backOff()) * split.distortion()
                : new FiniteBand(link, point, amplifier)::distortion;
        List<Powers> predicted = new ArrayList<>();
        Powers pool = Powers.NONE;
        for (int k = 0; k < users; k++) {
            double share = point.shares().get(k);
            double error = precoding.csiError().get(k);
            double gain = arrayGain(precoding, antennas, k);
            boolean nulled = !matched && (precoding.served().size() == users || share > 0);
            double interference = split.lambda() * (nulled ? error : 1) * Math.max(0, 1 - share);
            Powers powers = new Powers(
                    split.lambda() * share * gain,
                    interference,
                    distortion.applyAsDouble(share * gain + interference / split.lambda()),
                    point.noise().get(k));
            powers = precoding.meanGainKnown() ? keepingCoherent(powers, link, point, k) : powers;
            predicted.add(powers);
            pool = share > 0 ? pool.plus(powers) : pool;
        }
        predicted.add(pool);
        return predicted;
    }
}
