package org.headroom.internal.signal.frontend;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.RandomStream;
import org.hipparchus.complex.Complex;

/**
 * A gain and a phase on each antenna that calibration missed. They hold for a slot, and each trial draws them anew.
 *
 * @param gain the standard deviation of the amplitude's logarithm
 * @param radians that of the phase
 */
record ReciprocityError(double gain, double radians) implements Fault {
    private static final Key GAIN = new Key(
            "reciprocity_error.gain_db",
            ValueType.number(0, 6),
            "",
            "The standard deviation of the gain that calibration leaves on each antenna.");
    private static final Key PHASE =
            new Key("reciprocity_error.phase_deg", ValueType.number(0, 90), "", "That of the phase.");

    static final Stages.Kind KIND = new Stages.Kind(List.of(GAIN, PHASE), choices -> {
        ReciprocityError stage = new ReciprocityError(
                Math.log(10) / 20 * choices.number(GAIN, 0), Math.toRadians(choices.number(PHASE, 0)));
        return stage.gain == 0 && stage.radians == 0 ? Optional.empty() : Optional.of(stage);
    });

    @Override
    public boolean followsAmplifier() {
        return true;
    }

    @Override
    public Work open(StageContext place) {
        ComplexRows normals = new ComplexRows(1, place.antennas());
        return new Work() {
            @Override
            public void turnTo(Occasion occasion) {
                place.kernels().gaussians(occasion.ofSlot(place.seed(), RandomStream.Purpose.RECIPROCITY), normals);
            }

            @Override
            public int apply(ComplexRows block, int firstAntenna) {
                for (int lane = 0; lane < place.lanes(firstAntenna); lane++) {
                    Complex error = new Complex(
                                    gain * normals.re(0, firstAntenna + lane),
                                    radians * normals.im(0, firstAntenna + lane))
                            .multiply(Math.sqrt(2))
                            .exp();
                    for (int t = 0; t < block.rows(); t++) {
                        StageContext.multiply(block, t, lane, error.getReal(), error.getImaginary());
                    }
                }
                return 0;
            }
        };
    }

    @Override
    public double cost() {
        return 3;
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Optional.of("calibration leaves errors");
    }
}
