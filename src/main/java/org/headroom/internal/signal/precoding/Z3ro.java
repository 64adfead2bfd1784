package org.headroom.internal.signal.precoding;

import java.util.List;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Conflict;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.estimation.ChannelEstimate;

/**
 * Z3RO, after Rottenberg, Callebaut and Van der Perre: one user's matched beam, with the first antennas S reversed and raised by
 * (Σ_{m∉S}|h_m|⁴/Σ_{m∈S}|h_m|⁴)^⅓. On a flat channel, their third-order distortion then cancels the others' at the user.
 *
 * <p>Under line of sight, with S reversed antennas and γ = ((M−S)/S)^⅓, the array gain is (M − S − γS)²/(M − S + γ²S).
 */
public record Z3ro(int reversedAntennas) implements PrecoderModel {
    private static final Key REVERSED =
            new Key("z3ro_antennas", ValueType.count(1, Limits.ANTENNAS), "1", "How many antennas z3ro reverses.");

    public static final Kind<Context, PrecoderModel> KIND = new Kind<>(
            "z3ro",
            "Z3RO",
            List.of(REVERSED),
            List.of(
                    Conflict.of(
                            "precoder users",
                            "z3ro with several users",
                            "z3ro nulls the distortion of one user's signal, and there are {users} users.",
                            "Set users: 1, or choose another precoder.",
                            link -> link.users() > 1),
                    Conflict.of(
                            "z3ro_antennas antennas",
                            "half the antennas or more",
                            "reversing half of the antennas cancels the signal too, and antennas = {antennas}.",
                            "Reverse fewer, or add antennas.",
                            link -> 2 * link.choices().count(REVERSED) >= link.antennas())),
            link -> {
                if (link.channel().isIndependentRayleigh()) {
                    link.choices()
                            .warn(
                                    "z3ro nulls distortion only on a flat channel, and this one changes with every subcarrier.");
                }
                return new Z3ro(link.choices().count(REVERSED));
            });

    @Override
    public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        return new ExplicitBeams(cluster, estimate, kernels, beams -> form(estimate.matrix(), beams));
    }

    private boolean form(ComplexRows h, ComplexRows beams) {
        double reversed = 0;
        double others = 0;
        for (int m = 0; m < h.columns(); m++) {
            double power = Units.squared(h.re(0, m), h.im(0, m));
            if (m < reversedAntennas) {
                reversed += power * power;
            } else {
                others += power * power;
            }
        }
        if (reversed == 0) {
            return false;
        }
        double factor = -Math.cbrt(others / reversed);
        beams.setConjugate(0, h, 0);
        for (int m = 0; m < reversedAntennas; m++) {
            beams.set(0, m, factor * h.re(0, m), -factor * h.im(0, m));
        }
        return true;
    }
}
