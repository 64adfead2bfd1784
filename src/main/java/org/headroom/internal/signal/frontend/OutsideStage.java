package org.headroom.internal.signal.frontend;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.SampleFunction;

/** A stage that is a {@link SampleFunction}. It sees samples in units of each antenna's saturation amplitude. */
public record OutsideStage(SampleFunction samples) implements Stage {
    @Override
    public ArrayWork open(StageContext place) {
        int size = place.grid().fftSize();
        Doubles scales = Doubles.generate(place.antennas(), m -> Math.sqrt(place.drive(m)));
        UnaryOperator<float[]> function =
                samples.open(scales.map(scale -> scale * scale / place.antennas()), Units.db(place.backOff()));
        float[] values = new float[2 * place.antennas() * size];
        return blocks -> {
            for (int m = 0; m < scales.size(); m++) {
                ComplexRows block = blocks.get(m / ComplexRows.LANES);
                int lane = m % ComplexRows.LANES;
                for (int t = 0, at = 2 * m * size; t < size; t++, at += 2) {
                    values[at] = (float) (scales.get(m) * block.re(t, lane));
                    values[at + 1] = (float) (scales.get(m) * block.im(t, lane));
                }
            }
            float[] changed = function.apply(values);
            for (int m = 0; m < scales.size(); m++) {
                ComplexRows block = blocks.get(m / ComplexRows.LANES);
                double back = 1 / scales.get(m);
                for (int t = 0, at = 2 * m * size; t < size; t++, at += 2) {
                    block.set(t, m % ComplexRows.LANES, back * changed[at], back * changed[at + 1]);
                }
            }
            return 0;
        };
    }

    @Override
    public boolean spansAntennas() {
        return true;
    }

    @Override
    public double cost() {
        return 20;
    }

    @Override
    public int memory() {
        return samples.function().memory();
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Optional.of("a function changes the samples");
    }
}
