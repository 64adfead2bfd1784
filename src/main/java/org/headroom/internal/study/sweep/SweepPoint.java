package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.link.Training;
import org.headroom.internal.signal.measure.Layout;
import org.headroom.internal.signal.medium.BeamCalibration;
import org.headroom.internal.signal.model.Cancellation;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.signal.model.ReceiverGain;
import org.headroom.internal.study.placement.Network;
import org.headroom.internal.study.placement.Placement;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.theory.emission.DriveLimit;
import org.headroom.internal.theory.emission.EmissionRules;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.Covariance;

/**
 * One point of the sweep.
 *
 * @param labels this point's value of each swept key, as a number or text
 * @param identity a hash of the settings that all its drops and allocators share
 */
public record SweepPoint(
        List<Object> labels,
        long identity,
        Layout layout,
        BeamCalibration calibration,
        Budget budget,
        Radio radio,
        PowerChoice power,
        Surroundings surroundings)
        implements Serializable {
    /** What the transmitter and the receivers do with a symbol. */
    public record Radio(
            CodingChoice coding,
            ConfiguredBeams precoder,
            Amplifiers amplifiers,
            ReceiverGain receiverGain,
            Cancellation cancellation)
            implements Serializable {}

    /** Where the users are, and σ² over the whole band. */
    public record Surroundings(Placement placement, double noisePowerW) implements Serializable {}

    /**
     * The transmitter's amplifiers.
     *
     * @param curve what the closed forms and the allocators know of them
     * @param saturationW P_max of each
     * @param spread each one's own over that; none if they are equal
     * @param leastBackOff the Ψ under which a fitted model is beyond its capture; infinite if the band already is
     */
    public record Amplifiers(
            FrontEnd frontEnd,
            Characteristic curve,
            double saturationW,
            Doubles spread,
            double leastBackOff,
            EmissionRules emissions)
            implements Serializable {
        /** The curve of the front end as an allocator within this limit drives it. */
        public Characteristic curveUnder(DriveLimit limit) {
            return limit.curve().orElse(curve);
        }

        /** The curve of the front end with a decision's clip levels. */
        public Characteristic curveOf(Decision decision) {
            return decision.clipsDb().size() == 0 ? curve : curveUnder(emissions.byAnyMeans());
        }
    }

    public SweepPoint withIdentity(long other) {
        return new SweepPoint(labels, other, layout, calibration, budget, radio, power, surroundings);
    }

    public LinkSetup link() {
        return layout.setup();
    }

    public CodingChoice coding() {
        return radio.coding;
    }

    public ConfiguredBeams precoder() {
        return radio.precoder;
    }

    public Amplifiers amplifiers() {
        return radio.amplifiers;
    }

    public ReceiverGain receiverGain() {
        return radio.receiverGain;
    }

    public Placement placement() {
        return surroundings.placement;
    }

    public double noisePowerW() {
        return surroundings.noisePowerW;
    }

    public Goal goal() {
        return power.goal();
    }

    public StudyKind kind() {
        return power.kind();
    }

    public int drops() {
        return placement().drops();
    }

    /** The number of operating points in each of its cases. */
    public int variants() {
        return power.allocators().size();
    }

    /** The supply power at a back-off, for a Gaussian signal. */
    public double consumedW(Characteristic curve, double backOff) {
        Doubles spread = amplifiers().spread.size() == 0 ? Doubles.of(1) : amplifiers().spread;
        return spread.map(own -> curve.consumedW(
                                goal().consumption(), link().antennas(), own * amplifiers().saturationW, own * backOff))
                        .sum()
                / spread.size();
    }

    /** A site's supply power, by its power over its full one. A silent site stays switched on. */
    public double consumedAt(Characteristic curve, double power) {
        return consumedW(curve, 1 / Math.max(1e-12, power));
    }

    /** Whether an allocator's decision needs simulating. */
    public boolean designsOnLink() {
        return coding().predictionTrials() > 0
                || power.allocators().stream().anyMatch(named -> named.policy().simulates());
    }

    /** The configured back-off and shares. */
    public Decision configuredPowers() {
        return Decision.of(Allocation.of(
                fullPowerW() / Units.ratio(power.iboDb()), power.shares().toArray()));
    }

    /** Whether the config has a network, be it of one site. */
    public boolean isNetwork() {
        return placement() instanceof Network;
    }

    boolean hasNoise() {
        return !(placement() instanceof Placement.Noiseless);
    }

    /** Whether each drop has other users of a channel file. */
    public boolean drawsUsers() {
        return !link().channel().usersOf(0).isEmpty();
    }

    /** The first of the channel's vantages that has the statistics of this site in this drop. */
    int vantage(int drop, int site) {
        return link().channel().hasVantages() ? link().channel().vantage(drop, site) : 0;
    }

    /** The most beams that the precoder can form at once. */
    int mostBeams() {
        return precoder().model().needsFullRank()
                ? link().antennas() - (precoder().instantaneous() ? 0 : 1)
                : Integer.MAX_VALUE;
    }

    /** Whether the rate that counts is that of receivers that know only their mean gain. */
    public boolean hardens() {
        return goal().rate() == Rate.HARDENING || precoder().meanGainKnown();
    }

    public boolean isScheduled() {
        return power.scheduler().groups() != 1;
    }

    /** Whether anything is worked out on drawn channels: trials, or a prediction. */
    public boolean drawsChannels() {
        return budget.trials() > 0 || link().metrics().contains(Covariance.METRIC);
    }

    /** As far as that is known without a drop: at the configured powers, and without noise. */
    public OperatingPoint nominal() {
        Doubles none = Doubles.filled(link().users(), 0);
        return SitePlan.ofOneCell(
                        this, precoder().pilotPowerW() > 0 ? none : precoder().csiError(), none, 0)
                .withCoding(coding().resolve(none.size(), k -> 0));
    }

    /** Whether the beams' mean power or gain is needed, and has no closed form. */
    public boolean samplesItsBeams() {
        boolean known =
                precoder().model().closedForm().isPresent() && link().channel().isWhiteRayleigh();
        return drawsChannels()
                && hasBeams()
                && !known
                && (precoder().normalization() == ConfiguredBeams.Normalization.AVERAGE
                        || precoder().meanGainKnown()
                        || placement() instanceof Placement.AtSnr);
    }

    private boolean hasBeams() {
        return precoder().model().symbolLevel().isEmpty();
    }

    /** Whether an SNR is met at the array gain that the channel really gives. */
    public boolean fitsNoiseToGain() {
        return drawsChannels() && hasBeams() && placement() instanceof Placement.AtSnr;
    }

    /** Whether receivers learn the gains of sites or subcarriers from trials of their own, as far as the first drop tells. */
    public boolean trains() {
        boolean learns = link().sites() > 1
                || (receiverGain() == ReceiverGain.PER_SUBCARRIER
                        && amplifiers().frontEnd.memory() > 0);
        return learns
                && budget.trials() > 0
                && !nominal().isLinear()
                && new Drop(this, 0)
                        .unchecked().senders().stream().anyMatch(site -> !Training.isGaussian(link(), site.point()));
    }

    /** Whether the reduced method simulates this point exactly. */
    public boolean isReducible() {
        return precoder().model().forcesZeros()
                && link().sites() == 0
                && link().slot().sent() == 1
                && !isScheduled()
                && link().channel().isIndependentRayleigh()
                && !precoder().instantaneous()
                && !precoder().hasCsiError()
                && radio.cancellation.kind() != Cancellation.Kind.MCNC;
    }

    /** M·P_max of one site. */
    public double fullPowerW() {
        return link().antennas() * amplifiers().saturationW;
    }

    /** What a design on the link's closed form depends on, beside the drop. */
    public List<Object> formInputs() {
        return List.of(goal(), precoder(), amplifiers(), link().grid());
    }

    /** Whether any of its allocators designs for the goal. */
    public boolean followsGoal() {
        return power.allocators().stream().anyMatch(named -> named.policy().followsGoal());
    }

    /** The identity of one allocator's work on one drop. */
    public long identity(int drop, int variant) {
        PowerChoice.Named named = power.allocators().get(variant);
        long ofDrop = Format1.mix(Format1.mix(identity, drop), placement().given(drop));
        return Format1.mix(Format1.mix(ofDrop, named.identity()), named.policy().given(drop));
    }

    /** Under a target, a drop's allocators stop together. */
    public List<Long> peers(int drop) {
        return IntStream.range(0, budget.hasTarget() ? variants() : 0)
                .mapToObj(variant -> identity(drop, variant))
                .toList();
    }
}
