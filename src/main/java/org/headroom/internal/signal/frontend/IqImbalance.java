package org.headroom.internal.signal.frontend;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.hipparchus.complex.Complex;

/**
 * A modulator whose two branches differ: (y + ε·y*)/√(1 + |ε|²).
 *
 * @param image |ε|², or 0 if the branches' gain and phase give ε
 * @param gain the logarithm of the ratio of the branches' amplitudes
 * @param spread whether each antenna has values of its own, of which these are the mean image and the standard deviations
 */
record IqImbalance(double image, double gain, double radians, boolean spread) implements Fault {
    private static final Key IMAGE = new Key(
            "iq_imbalance.image_db",
            ValueType.number(-120, -3),
            "",
            "The level of the modulator's mirror image under the signal.");
    private static final Key GAIN = new Key(
            "iq_imbalance.gain_db",
            ValueType.number(-6, 6),
            "",
            "The gain of Q over that of I, in place of the image level.");
    private static final Key PHASE = new Key(
            "iq_imbalance.phase_deg",
            ValueType.number(-30, 30),
            "",
            "How far the two branches are from a right angle.");
    private static final Key SPREAD = new Key(
            "iq_imbalance.spread",
            ValueType.flag(),
            "",
            "Whether each antenna has an imbalance of its own, of that mean level or those standard deviations.");

    static final Stages.Kind KIND = new Stages.Kind(List.of(IMAGE, GAIN, PHASE, SPREAD), choices -> {
        boolean hasImage = choices.given(IMAGE).isPresent();
        boolean hasBranches =
                choices.given(GAIN).isPresent() || choices.given(PHASE).isPresent();
        if (hasImage && hasBranches) {
            throw choices.error(IMAGE, "follows from gain_db and phase_deg. Give either the image level or those.");
        }
        if (!hasImage && !hasBranches) {
            throw choices.error(SPREAD, "has no imbalance to spread. Add iq_imbalance.image_db.");
        }
        IqImbalance stage = new IqImbalance(
                hasImage ? Units.ratio(choices.number(IMAGE, 0)) : 0,
                Math.log(10) / 20 * choices.number(GAIN, 0),
                Math.toRadians(choices.number(PHASE, 0)),
                choices.given(SPREAD).equals(Optional.of(true)));
        return stage.image == 0 && stage.gain == 0 && stage.radians == 0 ? Optional.empty() : Optional.of(stage);
    });

    /** ε of an antenna, from two standard Gaussians that count only under a spread. */
    private Complex mirror(double first, double second) {
        if (image > 0) {
            return spread ? new Complex(first, second).multiply(Math.sqrt(image / 2)) : new Complex(Math.sqrt(image));
        }
        Complex ratio = new Complex(gain * (spread ? first : 1), radians * (spread ? second : 1)).exp();
        return Complex.ONE.subtract(ratio).divide(Complex.ONE.add(ratio));
    }

    @Override
    public Work open(StageContext place) {
        ComplexRows normals = new ComplexRows(1, place.antennas());
        place.kernels()
                .gaussians(new RandomStream(place.seed()).restart(RandomStream.Purpose.IQ_IMBALANCE, 0, 0), normals);
        return (block, firstAntenna) -> {
            for (int lane = 0; lane < place.lanes(firstAntenna); lane++) {
                Complex mirror = mirror(
                        Math.sqrt(2) * normals.re(0, firstAntenna + lane),
                        Math.sqrt(2) * normals.im(0, firstAntenna + lane));
                double a = mirror.getReal();
                double b = mirror.getImaginary();
                double scale = 1 / Math.sqrt(1 + Units.squared(a, b));
                for (int t = 0; t < block.rows(); t++) {
                    double re = block.re(t, lane);
                    double im = block.im(t, lane);
                    block.set(t, lane, scale * (re + a * re + b * im), scale * (im + b * re - a * im));
                }
            }
            return 0;
        };
    }

    @Override
    public double cost() {
        return 3;
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Optional.of("I and Q are imbalanced");
    }
}
