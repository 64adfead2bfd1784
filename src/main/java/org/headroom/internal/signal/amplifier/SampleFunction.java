package org.headroom.internal.signal.amplifier;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.headroom.internal.base.io.OutsideCall;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.ofdm.Grid;

/** A function on all antennas' samples of one symbol, in the program that started Headroom. */
public record SampleFunction(OutsideCall function, Grid grid) implements Serializable {
    /** {@code meanPowers} has each antenna's nominal mean power over its saturation. Returns what replaces samples that go by antenna and then time, interleaved. */
    public UnaryOperator<float[]> open(Doubles meanPowers, double iboDb) {
        byte[] header = function.header(
                List.of(List.of(meanPowers.size(), grid.fftSize())),
                Map.of(
                        "mean_power",
                        meanPowers,
                        "ibo_db",
                        iboDb,
                        "sample_rate_hz",
                        grid.sampleRateHz(),
                        "bins",
                        Arrays.stream(grid.bins()).boxed().toList()));
        return samples -> function.call(header, List.of(samples), samples);
    }
}
