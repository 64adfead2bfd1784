package org.headroom.internal.signal.frontend;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.ofdm.Modem;
import org.hipparchus.complex.Complex;

/**
 * Measures a front end at any back-off, on one set of Gaussian OFDM symbols that no trial uses. Peak reduction does not depend on the back-off, so it is done once. Threads may share an instance.
 */
public final class DriveBench {
    /** The mean amplitude is known to a few parts in a thousand from so many samples. */
    private static final int AMPLITUDE_SAMPLES = 1 << 16;

    private final FrontEnd rest;
    private final Grid grid;
    private final int antennas;
    private final long seed;

    // For each block of 16 antennas: its subcarriers, and its samples after any peak reduction.
    private final List<ComplexRows> inputs = new ArrayList<>();
    private final List<ComplexRows> blocks = new ArrayList<>();

    /** {@code arraySize} matters only where antennas differ or interact. About so many samples are drawn. */
    public DriveBench(FrontEnd frontEnd, Grid grid, int arraySize, long seed, int samples) {
        this.grid = grid;
        this.seed = seed;
        antennas = frontEnd.sampledAntennas(arraySize);
        rest = frontEnd.unclipped().simplified();
        Kernels kernels = KernelChoice.best();
        Modem modem = new Modem(grid, kernels, true);
        RandomStream random = new RandomStream(seed).restart(RandomStream.Purpose.RESPONSE, 1, 0);
        Optional<Stage.Work> clip = frontEnd.clipping()
                .map(stage -> stage.open(new StageContext(grid, antennas, seed, 1, List.of(), kernels)));
        int symbols = Math.max(4, samples / grid.fftSize() / antennas);
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int first = 0; first < antennas; first += LANES) {
                ComplexRows unit = new ComplexRows(grid.subcarriers(), Math.min(LANES, antennas - first));
                ComplexRows input = new ComplexRows(unit.rows(), unit.columns());
                ComplexRows block = new ComplexRows(grid.fftSize(), LANES);
                kernels.gaussians(random, unit);
                kernels.addScaled(unit, 1 / Math.sqrt((double) grid.subcarriers() * antennas), 0, input);
                modem.modulate(input, 0, block);
                clip.ifPresent(work -> work.apply(block, 0));
                inputs.add(input);
                blocks.add(block);
            }
        }
    }

    public DriveResponse at(double iboDb) {
        Kernels kernels = KernelChoice.best();
        Chain chain = new Chain(
                rest,
                rest.amplifier().open(kernels),
                Units.ratio(iboDb),
                new Pivot(0, 0),
                grid,
                antennas,
                seed,
                kernels);
        Modem modem = new Modem(grid, kernels, true);
        Modem neighbours = Modem.ofNeighbours(grid, kernels);
        int width = grid.subcarriers();
        ComplexRows output = new ComplexRows(grid.fftSize(), LANES);
        ComplexRows inBand = new ComplexRows(width, LANES);
        ComplexRows beside = new ComplexRows(2 * width, LANES);
        ErrorSums sums = new ErrorSums();
        double[][] sides = new double[2][blocks.size()];
        Complex cross = Complex.ZERO;
        double input = 0;
        double kept = 0;
        double amplitudes = 0;
        double amplitudesInput = 0;
        int perSymbol = ComplexRows.padded(antennas) / LANES;
        for (int i = 0; i < blocks.size(); i++) {
            int first = i;
            if (i % perSymbol == 0) {
                chain.turnTo(Occasion.onBench(i / perSymbol));
                chain.start((antenna, block) -> block.copyFrom(blocks.get(first + antenna / LANES)));
            }
            chain.distort(blocks.get(i), i % perSymbol * LANES, output, sums);
            modem.demodulate(output, inBand, 0);
            neighbours.demodulate(output, beside, 0);
            for (int n = 0; n < width; n++) {
                cross = cross.add(inBand.correlate(inputs.get(i), n));
            }
            input += kernels.energy(inputs.get(i), 0, width);
            kept += kernels.energy(inBand, 0, width);
            sides[0][i] = kernels.energy(beside, 0, width);
            sides[1][i] = kernels.energy(beside, width, 2 * width);
            if ((long) (i / perSymbol) * antennas * grid.fftSize() < AMPLITUDE_SAMPLES) {
                amplitudes += amplitudes(output);
                amplitudesInput = input;
            }
        }
        double lambda = Units.squared(cross.getReal() / input, cross.getImaginary() / input);
        Doubles leaked = Doubles.of(
                sides[Doubles.of(sides[0]).sum() > Doubles.of(sides[1]).sum() ? 0 : 1]);
        double mean = leaked.sum() / leaked.size();
        return new DriveResponse(
                lambda,
                kept / input - lambda,
                leaked.sum() / input,
                Math.sqrt(leaked.map(one -> (one - mean) * (one - mean)).sum() * leaked.size() / (leaked.size() - 1))
                        / input,
                sums.power / grid.fftSize() / input,
                amplitudes / grid.fftSize() / Math.sqrt(antennas) / amplitudesInput);
    }

    private static double amplitudes(ComplexView output) {
        double sum = 0;
        for (int t = 0; t < output.rows(); t++) {
            for (int lane = 0; lane < LANES; lane++) {
                sum += Math.sqrt(Units.squared(output.re(t, lane), output.im(t, lane)));
            }
        }
        return sum;
    }
}
