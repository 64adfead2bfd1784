package org.headroom.internal.signal.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;

/** What the sums of one operating point say. No formula for λ or η enters here. */
public final class Measurement {
    /** Fewer trials say too little about their own spread, and the peaks within them must vouch for the mean too. */
    private static final int FEW_TRIALS = 20;

    private static final int FEWEST_PEAKS = 100;

    /**
     * Distortion grows about as this power of the drive. A short run that met no strong channel shows a low and steady distortion,
     * but the drive's own scatter still tells what it has missed.
     */
    private static final double STEEPNESS = 5;

    /** Up to this relative variance. A run that has enough trials for it can speak for itself. */
    private static final double MOST_EXPECTED = 4;

    /** A hundred times the power of the rounding in a single-precision sample of unit power. */
    private static final double ROUNDING = 1e-13;

    private static final double CHANNEL_ROUNDING = 2e-14;

    private final Layout layout;
    private final boolean exact;
    private final Map<Integer, Optional<Status>> doubts = new HashMap<>();
    private final OperatingPoint point;
    private final Block[] blocks;
    private final boolean peaksOnly;
    private double scatter = Double.NaN;

    private final Map<Integer, UserStatistics> receptions = new HashMap<>();

    public Measurement(Layout layout, OperatingPoint point, double[] sums) {
        this.layout = layout;
        this.point = point;
        blocks = layout.blocks(sums);
        peaksOnly = point.distortsOnlyPeaks();
        exact = point.passesMeanPowerExactly() && !layout.setup().fitsGain();
    }

    public LinkSetup setup() {
        return layout.setup();
    }

    public OperatingPoint point() {
        return point;
    }

    /** The sums of a probe that is on. */
    public Block block(Probe probe) {
        return blocks[layout.probes().indexOf(probe)];
    }

    /** The index that stands for all users with power, in place of one user. */
    public int pool() {
        return setup().streams();
    }

    /** How many subcarriers a user has. */
    public int width() {
        return point.schedule().width(setup().grid().subcarriers());
    }

    public long trials() {
        return (long) block(new CountProbe()).get(CountProbe.TRIALS);
    }

    /** The OFDM symbols of all trials. */
    public long symbols() {
        return trials() * setup().slot().symbols();
    }

    public long clippedSamples() {
        return (long) block(new CountProbe()).get(CountProbe.CLIPPED);
    }

    /** The probes' objections to a user's row, or to the pool's. */
    public List<Status> statuses(int user) {
        return layout.probes().stream()
                .flatMap(probe -> probe.status(this, user).stream())
                .toList();
    }

    /** The probes' objections that concern every value. */
    public List<Status> commonStatuses(int user) {
        return layout.probes().stream()
                .filter(probe -> probe.ownStatuses().isEmpty())
                .flatMap(probe -> probe.status(this, user).stream())
                .toList();
    }

    public boolean isSingleValue() {
        return symbols() * width() == 1;
    }

    /** Why the distortion that a user receives, or the pool, cannot be trusted. */
    public Optional<Status> doubt(int user) {
        return doubts.computeIfAbsent(user, this::findDoubt);
    }

    private Optional<Status> findDoubt(int user) {
        if (point.isLinear() || point.senders().stream().allMatch(site -> staysUnderClipping(site.point()))) {
            return Optional.empty();
        }
        if (user < pool()
                ? isRounding(user)
                : IntStream.range(0, pool()).anyMatch(k -> point.shares().get(k) > 0 && isRounding(k))) {
            return Optional.of(Status.ROUNDING);
        }
        // Unless they fade independently, all antennas may have clipped on one peak.
        double peaks = clippedSamples()
                / (setup().channel().isIndependentRayleigh() ? 1 : Math.max(1, setup().antennas() / 10.0));
        boolean vouched = trials() >= FEW_TRIALS || !peaksOnly || peaks >= FEWEST_PEAKS;
        return vouched && reception(user).distortionEvidence().isEnough()
                ? Optional.empty()
                : Optional.of(Status.UNRESOLVED);
    }

    /** The relative variance between trials of the power that is sent, or of that which all users would get through ideal amplifiers. */
    public double scatter() {
        scatter = Double.isNaN(scatter) ? findScatter() : scatter;
        return scatter;
    }

    private double findScatter() {
        boolean fixed = setup().channel().isFixed()
                || setup().channel()
                        .finite()
                        .filter(all -> all.realizations() == 1)
                        .isPresent();
        boolean fades = !fixed
                && (!setup().channel().isIndependentRayleigh() || setup().grid().narrowband());
        // With so few antennas to spare, the power of average ZF has a tail that no short run shows.
        if (!fixed
                && point.senders().stream()
                        .anyMatch(site -> site.point().precoding().spare(setup().antennas()) < (fades ? 3 : 2))) {
            return Double.POSITIVE_INFINITY;
        }
        double seen = Math.max(emission().scatter(), reception(pool()).scatter());
        // Where whole trials fade, a few of them can be alike by chance.
        return fades && seen > 0 ? seen * (trials() - 1) / Statistics.chiSquaredLow(trials() - 1) : seen;
    }

    /**
     * The share of a resolved distortion that too few channels may have hidden; 0 if the trials would be enough at the variance that the
     * drive's scatter leads one to expect.
     */
    public double unseenShare(int user) {
        if (point.isLinear() || !isResolved(user) || powers(user).distortion() == 0) {
            return 0;
        }
        Evidence expected = reception(user)
                .distortionEvidence()
                .atLeast(Math.min(MOST_EXPECTED, STEEPNESS * STEEPNESS * scatter()));
        return expected.isEnough() ? 0 : expected.skewAllowance();
    }

    /** Without OFDM, beams of unit norm and a constellation bound every sample. */
    private boolean staysUnderClipping(OperatingPoint site) {
        if (!setup().grid().narrowband()
                || !site.precoding().instantaneous()
                || site.coding().isOn()) {
            return false;
        }
        double amplitude = site.shares().map(Math::sqrt).sum();
        return setup().modulation()
                .constellation()
                .filter(points -> site.passesExactlyUpTo(
                        amplitude * amplitude * points.peakPower() * setup().antennas() * (1 - 1e-9)))
                .isPresent();
    }

    /**
     * Whether a user's distortion may be that of single precision: of the amplifiers' gain, or of the channel. The latter tilts
     * a beam the more, the less of the array's gain zero forcing leaves it.
     */
    private boolean isRounding(int user) {
        Powers received = reception(user).powers();
        double arrayGain =
                received.wanted() / point.shares().get(user) / reception(user).lambda();
        double antennas = setup().antennas();
        double ofChannel = arrayGain > 0 && arrayGain < 1e-3
                ? CHANNEL_ROUNDING
                        * antennas
                        * antennas
                        / arrayGain
                        * emission().lambda()
                        / emission().sdr()
                : 0;
        return received.wanted() > 0 && received.distortion() < Math.max(ofChannel, exact ? 0 : ROUNDING);
    }

    public boolean isResolved(int user) {
        return doubt(user).isEmpty();
    }

    /** Whether there is distortion, and it is resolved. */
    public boolean hasDistortion() {
        return (!point.isLinear() || setup().fitsGain())
                && isResolved(pool())
                && powers(pool()).distortion() > 0;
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
    public UserStatistics reception(int user) {
        return receptions.computeIfAbsent(user, key -> new ReceptionProbe().read(this, key));
    }

    public Emission emission() {
        return new Emission(block(new EmissionProbe()), trials(), point.pivot());
    }

    /** The curves of the chosen metrics. */
    public List<Curve> curves() {
        return layout.probes().stream()
                .flatMap(probe -> probe.curve().stream())
                .map(curve -> curve.apply(this))
                .toList();
    }
}
