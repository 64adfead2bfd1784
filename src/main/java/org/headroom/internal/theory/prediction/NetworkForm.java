package org.headroom.internal.theory.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Knowledge;

/**
 * What the users of a network receive under i.i.d. Rayleigh fading, with beams of average power. For a user k, with r its
 * {@link Site#reach} and δ its CSI error at each site j:
 *
 * <pre>
 * C_i = (Σ_j √(r·A_j·λ_j·ω_ji·(1 − δ)))²   for each user i on k's pilot
 * z   = δ where zero forcing nulls k's pilot, and otherwise 1
 * V   = Σ_j r·λ_j·ω_jk·z
 * wanted = C_k + V,   interference = Σ_j r·λ_j·z − V + Σ_{i≠k} C_i,   distortion = Σ_j r·d_j
 * </pre>
 *
 * <p>d_j is the in-band distortion that the form gives for a lone site. For a receiver that knows only its mean gain, V interferes.
 */
public final class NetworkForm {
    private final LinkSetup link;
    private final OperatingPoint point;
    private final List<Sender> senders;

    /** {@code onPilot} is its share of power on each pilot, by that pilot's first user, or NaN if it does not serve it. */
    private record Sender(
            Site site,
            double lambda,
            double arrayGain,
            boolean nulls,
            Doubles onPilot,
            DoubleUnaryOperator distortion) {}

    public NetworkForm(ClosedForm form, LinkSetup link, OperatingPoint point, Characteristic amplifier) {
        this.link = link;
        this.point = point;
        senders = point.sites().stream()
                .map(site -> sender(form, link, site, amplifier))
                .toList();
    }

    private static Sender sender(ClosedForm form, LinkSetup link, Site site, Characteristic amplifier) {
        BeamRule beams = site.point().precoding();
        Bussgang split = amplifier.bussgang(site.point().backOff());
        double[] onPilot = Doubles.filled(link.users(), Double.NaN).toArray();
        beams.served().forEach(user -> onPilot[beams.knowledge().pilotOf(user)] = 0);
        beams.served()
                .forEach(user -> onPilot[beams.knowledge().pilotOf(user)] +=
                        site.point().shares().get(user));
        return new Sender(
                site,
                split.lambda(),
                Math.max(1, beams.statistics().usualGain(link.antennas(), beams.beamCount())),
                beams.statistics().nulls(),
                Doubles.of(onPilot),
                form == ClosedForm.PAPER
                        ? received -> Characteristic.PAPER_FRACTION * split.distortion()
                        : new FiniteBand(link, site.point(), amplifier)::distortion);
    }

    /** Each user's powers, then their sum over the users with power. */
    List<Powers> all() {
        List<Powers> users = IntStream.range(0, link.users())
                .mapToObj(k -> of(k, point.precoding().meanGainKnown(), false))
                .toList();
        Powers pool = IntStream.range(0, link.users())
                .filter(k -> point.shares().get(k) > 0)
                .mapToObj(users::get)
                .reduce(Powers.NONE, Powers::plus);
        return Stream.concat(users.stream(), Stream.of(pool)).toList();
    }

    /** {@code hardened} is for a receiver that knows only its mean gain. {@code alone} silences the sites that do not serve it. */
    public Powers of(int user, boolean hardened, boolean alone) {
        Knowledge pilots = senders.get(0).site.point().precoding().knowledge();
        int[] sharing = IntStream.range(0, link.users())
                .filter(i -> pilots.pilotOf(i) == pilots.pilotOf(user))
                .toArray();
        double[] amplitudes = new double[sharing.length];
        double ripple = 0;
        double scattered = 0;
        double distortion = 0;
        for (Sender sender : senders) {
            OperatingPoint own = sender.site.point();
            double reach =
                    alone && !sender.site.serves(user) ? 0 : sender.site.reach().get(user);
            double error = own.precoding().csiError().get(user);
            double onPilot = sender.onPilot.get(pilots.pilotOf(user));
            double unknown = sender.nulls && !Double.isNaN(onPilot) ? error : 1;
            double gain = sender.arrayGain * (1 - error);
            for (int i = 0; i < sharing.length; i++) {
                amplitudes[i] +=
                        Math.sqrt(reach * gain * sender.lambda * own.shares().get(sharing[i]));
            }
            ripple += reach * sender.lambda * own.shares().get(user) * unknown;
            scattered += reach * sender.lambda * Math.max(0, 1 - own.shares().get(user)) * unknown;
            distortion +=
                    reach * sender.distortion.applyAsDouble(unknown + (Double.isNaN(onPilot) ? 0 : gain * onPilot));
        }
        double coherent = Math.pow(amplitudes[Arrays.binarySearch(sharing, user)], 2);
        double contamination = Doubles.generate(
                        sharing.length, i -> sharing[i] == user ? 0 : amplitudes[i] * amplitudes[i])
                .sum();
        return new Powers(
                coherent + (hardened ? 0 : ripple),
                scattered + contamination + (hardened ? ripple : 0),
                distortion,
                point.noise().get(user));
    }

    /** Why the refined form cannot be trusted: a site's terms of order 1/N_U may matter to some user beyond what it gives of them. */
    Optional<String> fault(Characteristic amplifier, double tolerance, boolean forSdr) {
        List<FiniteBand> bands = senders.stream()
                .map(sender -> new FiniteBand(link, sender.site.point(), amplifier))
                .toList();
        if (!bands.stream().allMatch(FiniteBand::hasFiniteVariance)) {
            return Optional.of("the beams' power has no finite variance");
        }
        // Sites that send the same symbols change their gains together, which the terms of single sites leave out.
        double together = point.isCellFree()
                ? (link.modulation().powerMoment(2) - 1)
                        * link.antennas()
                        / link.grid().subcarriers()
                : 0;
        boolean good = IntStream.range(0, link.users())
                .filter(k -> point.shares().get(k) > 0)
                .allMatch(k -> {
                    Powers user = of(k, false, false);
                    double doubt = 0;
                    double swing = 0;
                    for (int j = 0; j < senders.size(); j++) {
                        Site site = senders.get(j).site;
                        double received = 1
                                + senders.get(j).arrayGain
                                        * site.point().shares().get(k);
                        double part =
                                site.reach().get(k) * senders.get(j).distortion.applyAsDouble(received);
                        doubt += part > 0 ? part * bands.get(j).remainder(received) : 0;
                        swing += Math.sqrt(part
                                * site.point().shares().get(k)
                                * site.point()
                                        .shares()
                                        .map(share -> share * share)
                                        .sum());
                    }
                    return doubt + together * swing * swing
                            <= tolerance * (user.distortion() + user.interference() + (forSdr ? 0 : user.noise()));
                });
        return good ? Optional.empty() : Optional.of("the symbols' power varies too much for its expansion");
    }
}
