package org.headroom.internal.signal.frontend;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.List;
import org.headroom.api.SampleStage;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * Where a {@link Stage} works.
 *
 * @param drives for each block of 16 antennas, the factors that turn |y|² into the power over saturation
 */
public record StageContext(Grid grid, int antennas, long seed, double backOff, List<float[]> drives, Kernels kernels) {
    /** How many of a block's columns are antennas; the rest must stay zero. */
    int lanes(int firstAntenna) {
        return Math.min(LANES, antennas - firstAntenna);
    }

    double drive(int antenna) {
        return drives.get(antenna / LANES)[antenna % LANES];
    }

    static void multiply(ComplexRows block, int row, int lane, double re, double im) {
        block.set(
                row,
                lane,
                re * block.re(row, lane) - im * block.im(row, lane),
                re * block.im(row, lane) + im * block.re(row, lane));
    }

    /** Shows a step one antenna at a time, in units of its saturation amplitude. */
    Stage.Work byAntenna(SampleStage step) {
        double[] samples = new double[2 * grid.fftSize()];
        return (block, firstAntenna) -> {
            for (int lane = 0; lane < lanes(firstAntenna); lane++) {
                double drive = drive(firstAntenna + lane);
                double scale = Math.sqrt(drive);
                for (int t = 0; t < block.rows(); t++) {
                    samples[2 * t] = scale * block.re(t, lane);
                    samples[2 * t + 1] = scale * block.im(t, lane);
                }
                step.apply(samples, firstAntenna + lane, drive / antennas);
                for (int t = 0; t < block.rows(); t++) {
                    block.set(t, lane, samples[2 * t] / scale, samples[2 * t + 1] / scale);
                }
            }
            return 0;
        };
    }
}
