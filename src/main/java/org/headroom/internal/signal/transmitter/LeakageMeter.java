package org.headroom.internal.signal.transmitter;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.ofdm.Modem;

/** The powers that one site's antennas send in one symbol: in the band, in the two neighbouring channels, and by direction. */
public final class LeakageMeter {
    private final Tools tools;
    private final double[] inputs;
    private final double[] excesses;
    private double inBandError;

    // By the side, lower first, and then by antenna or direction.
    private final double[][] adjacent;
    private final double[][] radiated;

    /** The neighbouring channels' bins of all antennas; without rows unless there are directions. */
    private final ComplexRows spectrum;

    /** What all meters of a thread share. */
    static final class Tools {
        private final Kernels kernels;
        private final Modem modem;
        private final ComplexRows block;
        private final ComplexRows waves;
        private final double[] arrived;

        Tools(LinkSetup setup, Kernels kernels) {
            this.kernels = kernels;
            modem = Modem.ofNeighbours(setup.grid(), kernels);
            block = new ComplexRows(2 * setup.grid().subcarriers(), ComplexRows.LANES);
            waves = setup.channel()
                    .geometry()
                    .map(scene -> scene.array().planeWaves(scene.searchedDirections(), 1, setup.antennas()))
                    .orElseGet(() -> new ComplexRows(0, 1));
            arrived = new double[2 * waves.rows()];
        }
    }

    LeakageMeter(Tools tools, int antennas) {
        this.tools = tools;
        inputs = new double[antennas];
        excesses = new double[antennas];
        adjacent = new double[2][antennas];
        radiated = new double[2][tools.waves.rows()];
        spectrum = new ComplexRows(tools.waves.rows() == 0 ? 0 : tools.block.rows(), antennas);
    }

    /** Takes the error of 16 antennas. The input has nothing in the neighbouring channels, so that is all they hold. */
    void take(ComplexRows error, int firstAntenna) {
        ComplexRows block = tools.block;
        tools.modem.demodulate(error, block, 0);
        int lanes = Math.min(ComplexRows.LANES, inputs.length - firstAntenna);
        int width = block.rows() / 2;
        for (int side = 0; side < 2; side++) {
            double[] powers = adjacent[side];
            Arrays.fill(powers, firstAntenna, firstAntenna + lanes, 0);
            for (int n = side * width; n < (side + 1) * width; n++) {
                for (int lane = 0; lane < lanes; lane++) {
                    powers[firstAntenna + lane] += Units.squared(block.re(n, lane), block.im(n, lane));
                }
            }
        }
        for (int n = 0; n < spectrum.rows(); n++) {
            spectrum.copyBlock(n, firstAntenna, block, n, 0);
        }
    }

    /** After the last antenna, with the input and the error on the subcarriers in use. */
    void finish(ComplexView input, ComplexView error, Pivot pivot) {
        Arrays.fill(inputs, 0);
        Arrays.fill(excesses, 0);
        for (int n = 0; n < input.rows(); n++) {
            for (int m = 0; m < inputs.length; m++) {
                double re = pivot.re() * input.re(n, m) - pivot.im() * input.im(n, m);
                double im = pivot.re() * input.im(n, m) + pivot.im() * input.re(n, m);
                inputs[m] += Units.squared(re, im);
                excesses[m] += error.re(n, m) * (2 * re + error.re(n, m)) + error.im(n, m) * (2 * im + error.im(n, m));
            }
        }
        inBandError = tools.kernels.energy(error, 0, error.rows());
        Arrays.fill(radiated[0], 0);
        Arrays.fill(radiated[1], 0);
        for (int n = 0; n < spectrum.rows(); n++) {
            double[] powers = radiated[2 * n / spectrum.rows()];
            tools.kernels.multiply(tools.waves, spectrum, n, tools.arrived, 0);
            for (int i = 0; i < powers.length; i++) {
                powers[i] += Units.squared(tools.arrived[2 * i], tools.arrived[2 * i + 1]);
            }
        }
    }

    /** The error of all antennas in the band. Sites share the buffer that it was taken from, so it is kept here. */
    public double inBandError() {
        return inBandError;
    }

    /** An antenna's output in the band. Only what its error adds takes the trial's weight. */
    public double inBand(int antenna, double weight) {
        return inputs[antenna] + weight * excesses[antenna];
    }

    /** {@code side} is 0 for the lower neighbour and 1 for the upper one. */
    public double adjacent(int side, int antenna) {
        return adjacent[side][antenna];
    }

    /** What one isotropic antenna would have to send for the same power in this direction. */
    public double radiated(int side, int direction) {
        return radiated[side][direction];
    }
}
