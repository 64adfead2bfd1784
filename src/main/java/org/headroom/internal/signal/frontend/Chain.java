package org.headroom.internal.signal.frontend;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.amplifier.Amplification;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.ofdm.Grid;

/** A {@link FrontEnd} at work on one thread, at one back-off. Its error is always taken against the undisturbed input. */
public final class Chain {
    private static final Pivot NO_PIVOT = new Pivot(0, 0);

    private final Amplification amplification;
    private final boolean linearised;
    private final Pivot pivot;
    private final Kernels kernels;
    private final List<float[]> drives;
    private final Stage.Work[] stages;
    private final ComplexRows shaped;
    private final ErrorSums amplifierSums = new ErrorSums();

    /** {@code amplification} is the front end's amplifier, which several chains of a thread may share. */
    public Chain(
            FrontEnd frontEnd,
            Amplification amplification,
            double backOff,
            Pivot pivot,
            Grid grid,
            int antennas,
            long seed,
            Kernels kernels) {
        this.amplification = amplification;
        this.pivot = pivot;
        this.kernels = kernels;
        drives = drives(frontEnd, backOff, antennas, seed);
        linearised = !frontEnd.envelope().equals(frontEnd.amplifier());
        StageContext place = new StageContext(grid, antennas, seed, drives, kernels);
        stages = frontEnd.stages().stream().map(stage -> stage.open(place)).toArray(Stage.Work[]::new);
        shaped = new ComplexRows(stages.length == 0 ? 0 : grid.fftSize(), LANES);
    }

    /** u = |y|²·M/Ψ at the nominal power, over each antenna's own saturation. */
    private static List<float[]> drives(FrontEnd frontEnd, double backOff, int antennas, long seed) {
        Doubles saturations = frontEnd.saturations(antennas, seed);
        float[][] drives = new float[ComplexRows.padded(antennas) / LANES][LANES];
        for (int m = 0; m < antennas; m++) {

            drives[m / LANES][m % LANES] = (float) (antennas / (backOff * saturations.get(m)));
        }
        return List.of(drives);
    }

    public Kernels kernels() {
        return kernels;
    }

    /** The factor that turns an antenna's |y|² into its power over saturation. */
    public double drive(int antenna) {
        return drives.get(antenna / LANES)[antenna % LANES];
    }

    /** Leaves output − pivot·input of a block of 16 antennas in {@code error}, and adds it to the sums. */
    public void distort(ComplexRows block, int firstAntenna, ComplexRows error, ErrorSums sums) {
        float[] drive = drives.get(firstAntenna / LANES);
        if (stages.length == 0) {
            amplification.distort(block, drive, pivot, error, sums);
            return;
        }
        shaped.copyFrom(block);
        double clipped = sums.clipped;
        for (Stage.Work stage : stages) {
            clipped += stage.apply(shaped, firstAntenna);
        }
        // A predistorted sample can be far larger than the output, whose digits a pivot would then swallow.
        amplifierSums.clear();
        amplification.distort(shaped, drive, NO_PIVOT, error, amplifierSums);
        kernels.addScaled(block, -pivot.re(), -pivot.im(), error);
        kernels.tally(block, drive, error, sums);
        // Behind a predistorter, a sample saturates when the ideal one would.
        sums.clipped = linearised ? sums.clipped : clipped + amplifierSums.clipped;
    }
}
