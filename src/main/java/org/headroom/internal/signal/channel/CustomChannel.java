package org.headroom.internal.signal.channel;

import java.util.Objects;
import org.ejml.data.ZMatrixRMaj;
import org.headroom.api.Channel;
import org.headroom.api.InputException;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.ofdm.Grid;
import org.jspecify.annotations.Nullable;

/** A researcher's own {@link Channel}. */
public record CustomChannel(Channel channel) implements ChannelModel {
    @Override
    public Fading open(int users, int antennas, Grid grid, Kernels kernels) {
        ZMatrixRMaj values = new ZMatrixRMaj(users, antennas);
        return new Fading() {
            private Channel.@Nullable Response response;

            @Override
            public void draw(long trial, RandomStream random) {
                response = channel.draw(users, antennas, random);
            }

            @Override
            public void fill(int subcarrier, ComplexRows matrix) {
                values.zero();
                Objects.requireNonNull(response).fill(grid.frequencyHz(subcarrier), values);
                for (int k = 0; k < users; k++) {
                    for (int m = 0; m < antennas; m++) {
                        if (!Double.isFinite(values.getReal(k, m) + values.getImag(k, m))) {
                            throw new InputException("The custom channel gave a value that is not finite for user "
                                    + (k + 1) + ", antenna " + (m + 1) + ". Return finite values.");
                        }
                        matrix.set(k, m, values.getReal(k, m), values.getImag(k, m));
                    }
                }
            }
        };
    }
}
