package org.headroom.internal.signal.precoding;

import java.util.List;
import java.util.Map;
import org.headroom.internal.base.io.OutsideCall;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.jspecify.annotations.Nullable;

/**
 * A precoder that is a function in the program which started Headroom. It gets a whole trial's estimates at once.
 *
 * @param state the operating point, once that is known and if the function sees it
 */
public record OutsideFunction(
        OutsideCall function, @Nullable PrecoderState state) implements PrecoderModel {
    public static Kind<Context, PrecoderModel> kind(OutsideCall function) {
        return Kind.of(function.name(), function.name(), List.of(), link -> {
            link.choices().identify("precoder.version", function.version());
            return new OutsideFunction(function, null);
        });
    }

    @Override
    public PrecoderModel at(PrecoderState point) {
        return function.seesLink() ? new OutsideFunction(function, point) : this;
    }

    @Override
    public boolean followsPower() {
        return function.seesLink();
    }

    @Override
    public boolean setsPowers() {
        return true;
    }

    @Override
    public boolean takesWholeTrials() {
        return true;
    }

    /** The cost of a pseudo-inverse in NumPy. */
    @Override
    public double cost(Load load) {
        return 80 * load.entries();
    }

    @Override
    public long bytes(long channelBytes) {
        return channelBytes;
    }

    @Override
    public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        Batch batch = new Batch(cluster, estimate);
        return new ExplicitBeams(cluster, estimate, kernels, batch::read) {
            @Override
            public void collect(int subcarriers) {
                batch.add(subcarriers);
            }
        };
    }

    /** A trial's estimates, and then its weights: interleaved, by subcarrier, served user and antenna. */
    private final class Batch {
        private final Cluster cluster;
        private final ChannelEstimate estimate;
        private final int matrix;
        private float[] values = {};
        private byte[] header = {};

        Batch(Cluster cluster, ChannelEstimate estimate) {
            this.cluster = cluster;
            this.estimate = estimate;
            matrix = 2 * cluster.served().size() * estimate.antennas();
        }

        void add(int subcarriers) {
            if (values.length == 0) {
                values = new float[Math.multiplyExact(subcarriers, matrix)];
                header = function.header(
                        List.of(List.of(subcarriers, cluster.served().size(), estimate.antennas())),
                        state == null ? Map.of() : state.told(cluster.served()));
            }
            ComplexRows h = estimate.matrix();
            int at = estimate.subcarrier() * matrix;
            for (int user : cluster.served()) {
                for (int m = 0; m < h.columns(); m++, at += 2) {
                    values[at] = h.re(user, m);
                    values[at + 1] = h.im(user, m);
                }
            }
            if (estimate.subcarrier() == subcarriers - 1) {
                values = function.call(header, List.of(values), values);
            }
        }

        boolean read(ComplexRows beams) {
            for (int k = 0, at = estimate.subcarrier() * matrix; k < beams.rows(); k++) {
                for (int m = 0; m < beams.columns(); m++, at += 2) {
                    beams.set(k, m, values[at], values[at + 1]);
                }
            }
            return true;
        }
    }
}
