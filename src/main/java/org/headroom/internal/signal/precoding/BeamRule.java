package org.headroom.internal.signal.precoding;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.headroom.internal.signal.estimation.Csi;

/**
 * Everything that decides one site's beams, short of the powers.
 *
 * @param width the subcarriers of each sub-band
 * @param clusters one for each sub-band with power
 * @param instantaneous whether each beam has unit norm on every subcarrier, in place of unit mean square norm
 * @param served the users that the precoder knows of, in rising order
 * @param givenPowers under {@code normalization: none}, what each ‖v‖² is taken to be: its share, so that the beams stay as they are
 * @param meanGainKnown whether the receivers know only the mean of their effective channel
 * @param drop the channel's vantage that they are for, if it differs between drops or sites; otherwise 0
 */
public record BeamRule(
        Schedule schedule,
        int width,
        List<Cluster> clusters,
        boolean instantaneous,
        List<Integer> served,
        Csi csi,
        Doubles givenPowers,
        boolean meanGainKnown,
        int drop)
        implements Serializable {
    private static final RayleighBeams STAND_IN = new ZeroForcing();

    /** One cluster on the whole band, without regularisation. */
    public static BeamRule plain(
            PrecoderModel precoder, boolean instantaneous, List<Integer> served, Doubles csiError) {
        return plain(precoder, instantaneous, served, Csi.of(csiError, 0));
    }

    public static BeamRule plain(PrecoderModel precoder, boolean instantaneous, List<Integer> served, Csi csi) {
        return new BeamRule(
                Schedule.NONE,
                0,
                List.of(new Cluster(
                        0,
                        served,
                        List.of(),
                        precoder,
                        Doubles.filled(csi.estimationError().size(), 0))),
                instantaneous,
                served,
                csi,
                Doubles.EMPTY,
                false,
                0);
    }

    /** The first cluster's. Those of the others differ only in their operating point. */
    public PrecoderModel precoder() {
        return clusters.get(0).precoder();
    }

    /** The only cluster, if that has the whole band and takes all users' estimates in place. */
    public Optional<Cluster> whole() {
        return Optional.of(clusters.get(0)).filter(Cluster::isInPlace);
    }

    /** One of its clusters, as if that had the whole band. */
    public BeamRule of(Cluster cluster) {
        return new BeamRule(
                Schedule.NONE,
                width,
                List.of(cluster),
                instantaneous,
                cluster.served(),
                csi,
                givenPowers,
                meanGainKnown,
                drop);
    }

    /** δ of every user, with the channel's ageing in it. */
    public Doubles csiError() {
        return csi.equivalentError();
    }

    /** The beams of its largest cluster. */
    public int beamCount() {
        return clusters.stream().mapToInt(Cluster::beamCount).max().orElseThrow();
    }

    /** For receivers that know only their mean gain. */
    public BeamRule knownByMean() {
        return new BeamRule(schedule, width, clusters, instantaneous, served, csi, givenPowers, true, drop);
    }

    /** Whether its beams are scaled by their mean power over channels. */
    public boolean isAveraged() {
        return !instantaneous && givenPowers.size() == 0;
    }

    /** The ‖v‖² that the beams are scaled by, as far as that is known before a subcarrier. */
    public double[] powersBefore(Supplier<Doubles> means) {
        return instantaneous ? new double[csiError().size()] : (isAveraged() ? means.get() : givenPowers).toArray();
    }

    /** Whether no served user hears another. */
    public boolean nullsExactly() {
        return precoder().forcesZeros() && whole().isPresent() && csi.isPerfect();
    }

    /** |E[h·v]|² for one user under i.i.d. Rayleigh fading: the part of {@link #meanGain} that does not fade. */
    public double coherentGain(int antennas, int user) {
        double dimensions = statistics().exactGain(antennas, beamCount(), true);
        return (1 - csiError().get(user))
                * (instantaneous
                        ? Math.pow(GammaRatio.delta(dimensions, 0.5), -2)
                        : statistics().usualGain(antennas, beamCount()));
    }

    /** The precoder's closed form. Zero forcing's stands in where some scale is needed and it has none. */
    public RayleighBeams statistics() {
        return precoder().closedForm().orElse(STAND_IN);
    }

    /** The mean of |h·v|² for one user under i.i.d. Rayleigh fading, with that user's CSI error. */
    public double meanGain(int antennas, int user) {
        return statistics().exactGain(antennas, beamCount(), instantaneous)
                        * (1 - csiError().get(user))
                + csiError().get(user);
    }

    /** The antennas that keep the power sent from having a long tail; infinite if it has none. */
    public double spare(int antennas) {
        return instantaneous || precoder().symbolLevel().isPresent()
                ? Double.POSITIVE_INFINITY
                : statistics().spare(antennas, beamCount());
    }

    public Beams open(ChannelEstimate estimate, Kernels kernels) {
        return whole().map(cluster -> cluster.precoder().open(cluster, estimate, kernels))
                .orElseGet(() -> new ClusterBeams(this, estimate, kernels));
    }
}
