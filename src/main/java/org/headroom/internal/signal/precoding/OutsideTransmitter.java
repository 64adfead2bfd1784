package org.headroom.internal.signal.precoding;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.internal.base.io.OutsideCall;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.headroom.internal.signal.ofdm.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A {@link SymbolPrecoder} that is a function in the program which started Headroom.
 *
 * @param state the operating point, once that is known and if the function sees it
 */
public record OutsideTransmitter(
        OutsideCall function, @Nullable PrecoderState state) implements PrecoderModel, SymbolPrecoder {
    public static Kind<Context, PrecoderModel> kind(OutsideCall function) {
        return Kind.of(function.name(), function.name(), List.of(), link -> {
            link.choices().identify("transmitter.version", function.version());
            return new OutsideTransmitter(function, null);
        });
    }

    @Override
    public Optional<SymbolPrecoder> symbolLevel() {
        return Optional.of(this);
    }

    @Override
    public PrecoderModel at(PrecoderState point) {
        return function.seesLink() ? new OutsideTransmitter(function, point) : this;
    }

    @Override
    public boolean followsPower() {
        return function.seesLink();
    }

    /** The cost of solving for zero forcing in NumPy. */
    @Override
    public double cost(Load load) {
        return 30 * load.entries();
    }

    @Override
    public long bytes(long channelBytes) {
        return Math.max(2 * channelBytes, 4L << 20);
    }

    @Override
    public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        throw new IllegalStateException("A transmitter function has no beams.");
    }

    @Override
    public float[] design(Problem problem, float[] reused) {
        List<Integer> served = problem.cluster().served();
        Grid grid = problem.grid();
        Map<String, Object> link = new HashMap<>(state == null ? Map.of() : state.told(served));
        link.put("fft_size", grid.fftSize());
        link.put(
                "bins",
                Arrays.stream(grid.bins(), problem.firstSubcarrier(), problem.firstSubcarrier() + problem.subcarriers())
                        .boxed()
                        .toList());
        return function.call(
                function.header(
                        List.of(
                                List.of(problem.trials(), problem.subcarriers(), served.size(), problem.antennas()),
                                List.of(problem.trials(), problem.symbols(), problem.subcarriers(), served.size())),
                        link),
                List.of(problem.channels(), problem.data()),
                reused);
    }
}
