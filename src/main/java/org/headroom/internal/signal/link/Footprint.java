package org.headroom.internal.signal.link;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.signal.channel.Bands;
import org.headroom.internal.signal.medium.ChannelMatrices;
import org.headroom.internal.signal.medium.LateTaps;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.ofdm.Grid;

/** Roughly what a link's trials take of one thread's memory. No result depends on it. */
public final class Footprint {
    private Footprint() {}

    /** The bytes of all buffers, at most. */
    public static long bytes(LinkSetup setup, int operatingPoints) {
        Grid grid = setup.grid();
        long matrix = ComplexRows.bytes(setup.receiveAntennas(), setup.antennas());
        long received = 16L * grid.subcarriers() * setup.receiveAntennas();
        long channel = setup.method() == Method.REDUCED
                ? ComplexRows.bytes(grid.subcarriers(), setup.antennas()) + received
                : (ChannelMatrices.held(setup) + 8L) * matrix;
        long shared = setup.slot().instants() * channel
                + setup.channel().bytes(setup.receiveAntennas(), setup.antennas(), grid)
                + 8 * ComplexRows.bytes(grid.fftSize(), 1)
                + (setup.lateTaps().isEmpty() ? 0 : LateTaps.bytes(setup));
        long transmitter = 3 * ComplexRows.bytes(grid.subcarriers(), setup.antennas())
                + 4 * matrix
                + (Bands.of(setup.channel(), grid).isPresent() ? 2304L : setup.method() == Method.FAST ? 320L : 64L)
                        * setup.receiveAntennas()
                        * setup.receiveAntennas();
        long waveforms =
                setup.keepsWaveform() ? 2L * setup.arrays() * ComplexRows.bytes(grid.fftSize(), setup.antennas()) : 0;
        int copies = setup.needs().contains(Need.SOFT_BITS) ? 11 : setup.equalises() ? 5 : 3;
        copies += setup.sites() > 0 ? 4 : 0;
        transmitter += setup.sites() * (3 * matrix + received / 2);
        copies += setup.needs().contains(Need.CROSS_GAINS) ? 1 : 0;
        return shared
                + (setup.lateTaps().isEmpty() ? 1L : 2L)
                        * setup.slot().sent()
                        * operatingPoints
                        * (transmitter + waveforms + copies * received);
    }
}
