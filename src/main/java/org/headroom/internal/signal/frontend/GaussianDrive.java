package org.headroom.internal.signal.frontend;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.ofdm.Modem;
import org.hipparchus.complex.Complex;

/** Gaussian OFDM symbols that no trial uses, at the nominal power, through a front end. */
public final class GaussianDrive {
    private final Chain chain;
    private final Modem modem;
    private final Kernels kernels;
    private final RandomStream random;
    private final ComplexRows unit;
    private final ComplexRows input;
    private final ComplexRows output;
    private final ComplexRows block;
    private final ComplexRows amplified;
    private long sent;

    public GaussianDrive(FrontEnd frontEnd, double backOff, Grid grid, int antennas, long seed, Kernels kernels) {
        this.kernels = kernels;
        chain = new Chain(
                frontEnd, frontEnd.amplifier().open(kernels), backOff, new Pivot(0, 0), grid, antennas, seed, kernels);
        modem = new Modem(grid, kernels);
        random = new RandomStream(seed).restart(RandomStream.Purpose.RESPONSE, 0, 0);
        unit = new ComplexRows(grid.subcarriers(), antennas);
        input = new ComplexRows(grid.subcarriers(), antennas);
        output = new ComplexRows(grid.subcarriers(), antennas);
        block = new ComplexRows(grid.fftSize(), LANES);
        amplified = new ComplexRows(grid.fftSize(), LANES);
    }

    /** Sends the next symbol. */
    public void next() {
        kernels.gaussians(random, unit);
        input.clear();
        kernels.addScaled(unit, 1 / Math.sqrt((double) unit.rows() * unit.columns()), 0, input);
        chain.turnTo(Occasion.onBench(sent++));
        chain.start((antenna, samples) -> modem.modulate(input, antenna, samples));
        for (int antenna = 0; antenna < unit.columns(); antenna += LANES) {
            modem.modulate(input, antenna, block);
            chain.distort(block, antenna, amplified, new ErrorSums());
            modem.demodulate(amplified, output, antenna);
        }
    }

    /** Σ output·input* over the antennas of one subcarrier. */
    public Complex cross(int subcarrier) {
        return output.correlate(input, subcarrier);
    }

    /** Σ|input|² there. */
    public double power(int subcarrier) {
        return kernels.energy(input, subcarrier, subcarrier + 1);
    }

    /** λ, from about 200,000 values. */
    public double wantedShare() {
        Complex gain = meanGain();
        return Units.squared(gain.getReal(), gain.getImaginary());
    }

    /** The complex gain, from as many. */
    public Complex meanGain() {
        Complex cross = Complex.ZERO;
        double power = 0;
        for (long values = 0; values < 200_000; values += (long) unit.rows() * unit.columns()) {
            next();
            for (int n = 0; n < unit.rows(); n++) {
                cross = cross.add(cross(n));
                power += power(n);
            }
        }
        return new Complex(cross.getReal() / power, cross.getImaginary() / power);
    }
}
