package org.headroom.internal.signal.precoding;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;

/**
 * Everything that decides the beams, short of the powers.
 *
 * @param instantaneous whether each beam has unit norm on every subcarrier, in place of unit mean square norm
 * @param served the users that the precoder knows of, in rising order
 * @param givenPowers under {@code normalization: none}, what each ‖v‖² is taken to be: its share, so that the beams stay as they are
 * @param meanGainKnown whether the receivers know only the mean of their effective channel
 * @param regularization what is added to every user's diagonal entry of the unit-gain Gram matrix
 * @param drop the channel's vantage that they are for, if it differs between drops or sites; otherwise 0
 */
public record BeamRule(
        PrecoderModel precoder,
        boolean instantaneous,
        List<Integer> served,
        Csi csi,
        Doubles regularization,
        Doubles givenPowers,
        boolean meanGainKnown,
        int drop)
        implements Serializable {
    private static final RayleighBeams STAND_IN = new ZeroForcing();

    /** Without regularisation. */
    public static BeamRule plain(
            PrecoderModel precoder, boolean instantaneous, List<Integer> served, Doubles csiError) {
        return new BeamRule(
                precoder,
                instantaneous,
                served,
                Csi.of(csiError, 0),
                Doubles.filled(csiError.size(), 0),
                Doubles.EMPTY,
                false,
                0);
    }

    /** δ of every user, with the channel's ageing in it. */
    public Doubles csiError() {
        return csi.equivalentError();
    }

    /** Users on one pilot share a beam. */
    public int beamCount() {
        return precoder.beams(served.size());
    }

    /** For receivers that know only their mean gain. */
    public BeamRule knownByMean() {
        return new BeamRule(precoder, instantaneous, served, csi, regularization, givenPowers, true, drop);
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
        return precoder.forcesZeros() && csi.isPerfect();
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
        return precoder.closedForm().orElse(STAND_IN);
    }

    /** The mean of |h·v|² for one user under i.i.d. Rayleigh fading, with that user's CSI error. */
    public double meanGain(int antennas, int user) {
        return statistics().exactGain(antennas, beamCount(), instantaneous)
                        * (1 - csiError().get(user))
                + csiError().get(user);
    }

    /** The antennas that keep the power sent from having a long tail; infinite if it has none. */
    public double spare(int antennas) {
        return instantaneous ? Double.POSITIVE_INFINITY : statistics().spare(antennas, beamCount());
    }

    public Beams open(ChannelEstimate estimate, Kernels kernels) {
        return precoder.open(this, estimate, kernels);
    }
}
