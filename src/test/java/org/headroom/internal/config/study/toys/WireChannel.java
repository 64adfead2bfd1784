package org.headroom.internal.config.study.toys;

import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.ofdm.Grid;

/** Every antenna reaches every user with a gain of 1. */
record WireChannel() implements ChannelModel {
    static final Kind<Context, ChannelModel> KIND = Kind.of("wire", "wire", List.of(), link -> new WireChannel());

    @Override
    public Fading open(int users, int antennas, Grid grid, Kernels kernels) {
        return new Fading() {
            @Override
            public void draw(long trial, RandomStream random) {}

            @Override
            public void fill(int subcarrier, ComplexRows matrix) {
                for (int i = 0; i < users * antennas; i++) {
                    matrix.set(i / antennas, i % antennas, 1, 0);
                }
            }
        };
    }
}
