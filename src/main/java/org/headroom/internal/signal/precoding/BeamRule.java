package org.headroom.internal.signal.precoding;

import java.io.Serializable;
import java.util.List;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;

/**
 * Everything that decides the beams, short of the powers.
 *
 * @param instantaneous whether each beam has unit norm on every subcarrier, in place of unit mean square norm
 * @param served the users that the precoder knows of, in rising order
 * @param csiError δ of every user
 * @param regularization what is added to every user's diagonal entry of the unit-gain Gram matrix
 */
public record BeamRule(
        PrecoderModel precoder, boolean instantaneous, List<Integer> served, Doubles csiError, Doubles regularization)
        implements Serializable {
    private static final RayleighBeams STAND_IN = new ZeroForcing();

    /** Without regularisation. */
    public static BeamRule plain(
            PrecoderModel precoder, boolean instantaneous, List<Integer> served, Doubles csiError) {
        return new BeamRule(precoder, instantaneous, served, csiError, Doubles.filled(csiError.size(), 0));
    }

    /** The precoder's closed form. Zero forcing's stands in where some scale is needed and it has none. */
    public RayleighBeams statistics() {
        return precoder.closedForm().orElse(STAND_IN);
    }

    /** The mean of |h·v|² for one user under i.i.d. Rayleigh fading, with that user's CSI error. */
    public double meanGain(int antennas, int user) {
        return statistics().exactGain(antennas, served.size(), instantaneous) * (1 - csiError.get(user))
                + csiError.get(user);
    }

    /** The antennas that keep the power sent from having a long tail; infinite if it has none. */
    public double spare(int antennas) {
        return instantaneous ? Double.POSITIVE_INFINITY : statistics().spare(antennas, served.size());
    }

    public Beams open(ChannelEstimate estimate, Kernels kernels) {
        return precoder.open(this, estimate, kernels);
    }
}
