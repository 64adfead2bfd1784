package org.headroom.internal.signal.channel;

import java.util.List;
import java.util.Map;
import org.headroom.internal.base.io.OutsideCall;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Memo;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.ofdm.Grid;

/** A channel that a function draws, in the program that started Headroom, from a seed that the trial's own stream gives. */
public record OutsideChannel(OutsideCall function) implements ChannelModel {
    /** A trial's channel is asked for several times, so the latest are kept, up to so many floats. */
    private static final long KEPT_VALUES = 1 << 23;

    private static final int MOST_KEPT = 64;

    public static Kind<Context, ChannelModel> kind(OutsideCall function) {
        return Kind.of(function.name(), function.name(), List.of(), link -> {
            link.choices().identify("channel.version", function.version());
            return new OutsideChannel(function);
        });
    }

    @Override
    public double cost(int users, double entries, int subcarriers) {
        return 100_000 + 30 * entries * subcarriers;
    }

    @Override
    public long bytes(int users, int antennas, Grid grid) {
        return Math.max(4 * KEPT_VALUES, 8L * users * antennas * grid.subcarriers());
    }

    @Override
    public Fading open(int users, int antennas, Grid grid, Kernels kernels) {
        int matrix = 2 * users * antennas;
        Doubles frequenciesHz = Doubles.generate(grid.subcarriers(), grid::frequencyHz);
        Memo<Long, float[]> drawn = new Memo<>(
                (int) Math.min(MOST_KEPT, KEPT_VALUES / matrix / grid.subcarriers()),
                seed -> function.call(
                        function.header(
                                List.of(),
                                Map.of(
                                        "seed",
                                        Long.toUnsignedString(seed),
                                        "users",
                                        users,
                                        "antennas",
                                        antennas,
                                        "frequencies_hz",
                                        frequenciesHz)),
                        List.of(),
                        new float[0]));
        return new Fading() {
            /** By subcarrier, user and antenna. A flat channel has one subcarrier. */
            private float[] values = {};

            @Override
            public void draw(long trial, RandomStream random) {
                values = drawn.get(random.nextLong());
            }

            @Override
            public void fill(int subcarrier, ComplexRows out) {
                for (int k = 0, at = values.length == matrix ? 0 : subcarrier * matrix; k < users; k++) {
                    for (int m = 0; m < antennas; m++, at += 2) {
                        out.set(k, m, values[at], values[at + 1]);
                    }
                }
            }
        };
    }
}
