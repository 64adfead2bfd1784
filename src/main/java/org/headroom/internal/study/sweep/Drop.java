package org.headroom.internal.study.sweep;

import java.util.Comparator;
import java.util.List;
import org.headroom.api.Cell;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.estimation.Csi;
import org.headroom.internal.signal.medium.CalibrationErrors;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.PrecoderState;
import org.headroom.internal.signal.precoding.Schedule;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.theory.allocation.Design;
import org.headroom.internal.theory.emission.DriveLimit;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.ClosedForm;
import org.headroom.internal.theory.prediction.NetworkForm;
import org.headroom.internal.theory.prediction.SignalShape;

/** One point with its users in place: their path losses, and what follows from those alone. */
public final class Drop {
    private final SweepPoint point;
    private final int number;
    private final Doubles pathLossDb;
    private final Doubles pathGains;
    private final Doubles csiError;
    private final Coverage coverage;

    /** The sub-bands that its allocators design for. */
    private final int groups;

    public Drop(SweepPoint point, int number) {
        this.point = point;
        this.number = number;
        groups = Math.max(1, point.power().scheduler().groups());

        coverage = new Coverage(point, number);
        pathLossDb = coverage.atStrongest(coverage.places().pathLossDb()::get);
        pathGains = coverage.atStrongest(coverage::gains);
        csiError = coverage.atStrongest(coverage::estimationErrors);
    }

    private Drop(Drop whole, Coverage network, int site) {
        point = whole.point;
        number = whole.number;
        coverage = network;
        groups = whole.groups;

        pathLossDb = PrecoderState.pick(network.places().pathLossDb().get(site), network.served(site));
        pathGains = PrecoderState.pick(network.gains(site), network.served(site));
        csiError = PrecoderState.pick(network.estimationErrors(site), network.served(site));
    }

    private Drop(Drop same, int groups) {
        point = same.point;
        number = same.number;
        coverage = same.coverage;
        pathLossDb = same.pathLossDb;
        pathGains = same.pathGains;
        csiError = same.csiError;
        this.groups = groups;
    }

    /** For an allocator that is to design for so many sub-bands. */
    public Drop onSubBands(int count) {
        return new Drop(this, count);
    }

    /** The band of one user. */
    public double bandwidthHz() {
        Grid grid = point.link().grid();
        return Math.floorDiv(grid.subcarriers(), groups) * grid.spacingHz();
    }

    /** One site of a network with its own users alone, for an allocator to decide on. */
    public Drop ofSite(int site) {
        return new Drop(this, coverage, site);
    }

    /** Who hears and serves whom. */
    public Coverage coverage() {
        return coverage;
    }

    public SweepPoint point() {
        return point;
    }

    /** From 0. */
    public int number() {
        return number;
    }

    /** For a link study's SNR, this is the path loss at the closed forms' array gain. */
    public double pathLossDb(int user) {
        return pathLossDb.get(user);
    }

    /** With the channel's ageing in it. */
    public Doubles csiError() {
        return Csi.of(csiError, point.precoder().ageRadians()).equivalentError();
    }

    /** What the link runs for some powers, short of the channel code. */
    public OperatingPoint operatingPoint(Decision decision) {
        OperatingPoint operating = onBands(decision);
        if (point.isNetwork() || operating.isDivided() || point.isScheduled()) {
            operating.senders().forEach(this::requireAntennas);
        }
        return operating;
    }

    private OperatingPoint onBands(Decision decision) {
        return coverage.operatingPoint(
                decision, point.power().scheduler().resolve(decision.groupOfUser(), this::ranked, point.link()));
    }

    /** At the configured powers, whether or not its precoders exist. */
    OperatingPoint unchecked() {
        return onBands(coverage.configuredPowers());
    }

    /** An allocator's powers and groups decide how many beams a site has, so the config alone does not tell. */
    private void requireAntennas(Site site) {
        int beams = site.point().precoding().beamCount();
        if (beams > point.mostBeams()) {
            throw new InputException(
                    coverage.describe(site.number()) + " needs "
                            + beams + " beams at once, one for each pilot, and zero forcing with antennas = "
                            + point.link().antennas() + " nulls at most " + point.mostBeams()
                            + ". Use more antennas or groups, fewer users or pilots, a lower network.serving, or precoder: mrt.");
        }
    }

    /** Each user's rate in bit/s on the refined form, as its receiver counts it. If {@code isolated}, it hears only the sites that serve it. */
    public Doubles refinedRates(Decision decision, Characteristic amplifier, boolean isolated) {
        return new NetworkForm(ClosedForm.REFINED, point.link(), operatingPoint(decision), amplifier)
                .rates(point.hardens(), isolated);
    }

    /** A decision with each site's power lowered as far as the limit asks of its own signal, and with the clip level that goes with it. */
    public Decision within(DriveLimit limit, Decision decision) {
        if (!limit.isOn()) {
            return decision;
        }
        double[] factors = Doubles.filled(point.link().arrays(), 1).toArray();
        double[] clipsDb =
                Doubles.filled(factors.length, Double.POSITIVE_INFINITY).toArray();
        for (Site site : operatingPoint(decision).senders()) {
            SignalShape shape = SignalShape.of(
                    point.link(), site.point(), point.amplifiers().curve());
            double iboDb = Units.db(site.point().backOff());
            double lawfulDb = limit.lawfulIboDb(iboDb, shape);
            factors[site.number()] = Units.ratio(iboDb - lawfulDb);
            clipsDb[site.number()] = limit.clipDb(lawfulDb, shape);
        }
        Doubles shares = Doubles.generate(
                decision.shares().size(),
                i -> decision.shares().get(i) * factors[i / point.link().users()]);
        return decision.withPower(decision.powerW() * shares.sum())
                .withShares(shares.normalized())
                .clippingAt(Doubles.of(clipsDb));
    }

    /** The supply power of all sites, for Gaussian signals. */
    public double consumedW(Decision decision) {
        return coverage.sites()
                .mapToDouble(site -> point.consumedAt(
                        point.amplifiers().curveOf(decision),
                        coverage.sharesAt(site, decision).sum() * decision.powerW() / point.fullPowerW()))
                .sum();
    }

    /** The configured schedule; none if each allocator chooses. */
    public Schedule schedule() {
        return point.power().scheduler().resolve(new int[0], this::ranked, point.link());
    }

    /** The users from the strongest down, in a network site by site. */
    public List<Integer> ranked() {
        return Design.ranking(cell()).stream()
                .sorted(Comparator.comparingInt(coverage::strongest))
                .toList();
    }

    /** Has the link's calibration work out the beams for all users at the configured power, if those will be used. */
    public void calibrate() {
        if (point.link().sites() <= 1 && !point.isScheduled() && !hasOwnBeams()) {
            point.calibration().errors(configuredBeams(), point.fitsNoiseToGain());
        }
    }

    /** At the configured back-off and shares. Refuses a site or a sub-band with more pilots than its precoder can null. */
    public OperatingPoint configured() {
        return operatingPoint(coverage.configuredPowers());
    }

    private BeamRule configuredBeams() {
        return configured().precoding();
    }

    private boolean hasOwnBeams() {
        return point.kind().choosesPowers() && (point.precoder().followsDrop() || point.drawsUsers());
    }

    /** The relative standard errors of these beams' calibration. Where each drop has its own beams, the first one's stand for all; in a network, a user's are those of the sites that it hears its signal from. */
    CalibrationErrors calibrationErrors(OperatingPoint operating) {
        int users = pathGains.size();
        if (!point.samplesItsBeams()) {
            return CalibrationErrors.none(users);
        }
        if (point.link().sites() <= 1 && !point.isScheduled()) {
            return point.calibration()
                    .errors(
                            hasOwnBeams() ? new Drop(point, 0).configuredBeams() : operating.precoding(),
                            point.fitsNoiseToGain());
        }
        List<Site> sites = operating.senders();
        return CalibrationErrors.joined(
                sites.stream()
                        .map(site -> point.calibration().errors(site.point().precoding(), false))
                        .toList(),
                errors -> Doubles.generate(users + 1, k -> {
                    Doubles weights = Doubles.generate(
                            sites.size(),
                            j -> k < users
                                    ? sites.get(j).amplitudeAt(k)
                                    : sites.get(j).share());
                    return weights.sum() > 0
                            ? Doubles.generate(
                                                    sites.size(),
                                                    j -> weights.get(j)
                                                            * errors.get(j).get(k))
                                            .sum()
                                    / weights.sum()
                            : 0;
                }));
    }

    /** As allocators see it. G even sub-bands give each user the SNDR of G times the antennas, with the same power in all. */
    public Cell cell() {
        return new Cell(
                groups * point.link().antennas(),
                pathGains.toArray(),
                point.noisePowerW(),
                point.amplifiers().saturationW() / groups);
    }
}
