package org.headroom.internal.theory.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.estimation.Csi;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.model.Site;

/**
 * What the users of several sites or sub-bands receive under i.i.d. Rayleigh fading, with beams of average power. For a user k, with r its
 * {@link Site#reach}, δ its CSI error and Ω its sub-band's share of the power at each site j:
 *
 * <pre>
 * C_i = (Σ_j √(r·A_j·λ_j·ω_ji·(1 − δ)))²   for each user i on k's pilot and sub-band
 * z   = δ where zero forcing nulls k's pilot, and otherwise 1
 * V   = Σ_j r·λ_j·ω_jk·z
 * wanted = C_k + V,   interference = Σ_j r·λ_j·Ω·z − V + Σ_{i≠k} C_i,   distortion = Σ_j r·d_j
 * </pre>
 *
 * <p>d_j is the site's distortion on that sub-band. For a receiver that knows only its mean gain, V interferes.
 */
public final class NetworkForm {
    private final LinkSetup link;
    private final OperatingPoint point;
    private final List<SiteTerms> sites;

    public NetworkForm(ClosedForm form, LinkSetup link, OperatingPoint point, Characteristic amplifier) {
        this.link = link;
        this.point = point;
        sites = point.senders().stream()
                .map(site -> SiteTerms.of(form, link, site, amplifier))
                .toList();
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

    /** Each user's, in bit/s. The arguments are those of {@link #of}. */
    public Doubles rates(boolean hardened, boolean alone) {
        return Doubles.generate(
                link.users(),
                k -> point.bandwidthHz(link.grid()) * of(k, hardened, alone).spectralEfficiency());
    }

    /** {@code hardened} is for a receiver that knows only its mean gain. {@code alone} silences the sites that do not serve it. */
    public Powers of(int user, boolean hardened, boolean alone) {
        Csi pilots = sites.get(0).site().point().precoding().csi();
        int[] sharing = IntStream.range(0, link.users())
                .filter(i -> pilots.pilotOf(i) == pilots.pilotOf(user)
                        && point.schedule().group(i) == point.schedule().group(user))
                .toArray();
        double[] amplitudes = new double[sharing.length];
        double ripple = 0;
        double scattered = 0;
        double distortion = 0;
        for (SiteTerms terms : sites) {
            OperatingPoint own = terms.site().point();
            SiteTerms.Band band = terms.of(user);
            double reach = alone && !terms.site().serves(user)
                    ? 0
                    : terms.site().reach().get(user);
            double error = own.precoding().csiError().get(user);
            double onPilot = band.onPilot().get(pilots.pilotOf(user));
            double unknown = terms.nulls() && !Double.isNaN(onPilot) ? error : 1;
            double gain = band.arrayGain() * (1 - error);
            for (int i = 0; i < sharing.length; i++) {
                amplitudes[i] +=
                        Math.sqrt(reach * gain * terms.lambda() * own.shares().get(sharing[i]));
            }
            ripple += reach * terms.lambda() * own.shares().get(user) * unknown;
            scattered += reach
                    * terms.lambda()
                    * Math.max(0, band.share() - own.shares().get(user))
                    * unknown;
            distortion += reach
                    * band.distortion()
                            .applyAsDouble(band.share() * unknown + (Double.isNaN(onPilot) ? 0 : gain * onPilot));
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

    /** Whether what the refined form leaves out stays within this part of every user's impairments. */
    boolean isWithin(double tolerance, boolean forSdr) {
        // Sites that send the same symbols change their gains together, which the terms of single sites leave out.
        double together = point.isCellFree()
                ? (link.modulation().powerMoment(2) - 1)
                        * link.antennas()
                        / point.schedule().width(link.grid().subcarriers())
                : 0;
        return IntStream.range(0, link.users())
                .filter(k -> point.shares().get(k) > 0)
                .allMatch(k -> {
                    Powers user = of(k, false, false);
                    double doubt = 0;
                    double swing = 0;
                    for (SiteTerms terms : sites) {
                        Doubles shares = terms.site().point().shares();
                        SiteTerms.Band band = terms.of(k);
                        double part = terms.site().reach().get(k)
                                * band.distortion().applyAsDouble(band.share() + band.arrayGain() * shares.get(k));
                        doubt += part > 0 ? part * band.doubt() : 0;
                        swing += together > 0
                                ? Math.sqrt(part
                                        * shares.get(k)
                                        * shares.map(share -> share * share).sum())
                                : 0;
                    }
                    return doubt + together * swing * swing
                            <= tolerance * (user.distortion() + user.interference() + (forSdr ? 0 : user.noise()));
                });
    }
}
