package org.headroom.internal.signal.frontend;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.amplifier.Amplification;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.ofdm.Grid;
import org.jspecify.annotations.Nullable;

/** A {@link FrontEnd} at work on one thread, at one back-off. Its error is always taken against the undisturbed input. */
public final class Chain {
    private static final Pivot NO_PIVOT = new Pivot(0, 0);

    /** Writes the samples of 16 antennas. */
    @FunctionalInterface
    public interface Blocks {
        void fill(int firstAntenna, ComplexRows block);
    }

    private final Amplification amplification;
    private final boolean linearised;
    private final Pivot pivot;
    private final Kernels kernels;
    private final List<float[]> drives;
    private final Stage.Work[] stages;
    private final Stage.Work[] following;
    private final ComplexRows shaped;
    private ComplexRows amplifierInput;

    // Where all antennas pass together: their blocks after the stages, and after an amplifier that is a function.
    private final List<ComplexRows> staged;
    private final List<ComplexRows> amplified;

    private final Stage.@Nullable Work amplifierFunction;
    private int stagedPeaks;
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
        StageContext place = new StageContext(grid, antennas, seed, backOff, drives, kernels);
        stages = open(frontEnd, false, place);
        following = open(frontEnd, true, place);
        shaped = new ComplexRows(stages.length == 0 ? 0 : grid.fftSize(), LANES);
        amplifierInput = shaped;
        amplifierFunction = frontEnd.amplifier()
                .onSamples()
                .map(function -> new OutsideStage(function).open(place))
                .orElse(null);
        staged = blocks(frontEnd.spansAntennas() ? drives.size() : 0, grid);
        amplified = blocks(amplifierFunction == null ? 0 : drives.size(), grid);
    }

    private static Stage.Work[] open(FrontEnd frontEnd, boolean behind, StageContext place) {
        return frontEnd.stages().stream()
                .filter(stage -> stage.followsAmplifier() == behind)
                .map(stage -> stage.open(place))
                .toArray(Stage.Work[]::new);
    }

    /** Tells the stages which symbol comes next, before {@link #start}. */
    public void turnTo(Occasion occasion) {
        for (Stage.Work stage : stages) {
            stage.turnTo(occasion);
        }
        for (Stage.Work stage : following) {
            stage.turnTo(occasion);
        }
    }

    private static List<ComplexRows> blocks(int count, Grid grid) {
        return Stream.generate(() -> new ComplexRows(grid.fftSize(), LANES))
                .limit(count)
                .toList();
    }

    /** Before a symbol's first block. A front end that spans the antennas takes all their samples here, and any other none. */
    public void start(Blocks input) {
        if (staged.isEmpty()) {
            return;
        }
        for (int i = 0; i < staged.size(); i++) {
            input.fill(i * LANES, staged.get(i));
        }
        stagedPeaks = 0;
        for (Stage.Work stage : stages) {
            stagedPeaks += stage.applyToAll(staged);
        }
        if (amplifierFunction != null) {
            for (int i = 0; i < staged.size(); i++) {
                amplified.get(i).copyFrom(staged.get(i));
            }
            amplifierFunction.applyToAll(amplified);
        }
    }

    /** What reached the amplifiers of the block that was distorted last. */
    public ComplexView amplifierInput() {
        return amplifierInput;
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
        distort(block, block, firstAntenna, error, sums);
    }

    /** Sends the samples {@code sent}, and takes the error against {@code block}, which is their part in the band. */
    public void distort(ComplexRows block, ComplexRows sent, int firstAntenna, ComplexRows error, ErrorSums sums) {
        float[] drive = drives.get(firstAntenna / LANES);
        amplifierInput = staged.isEmpty() ? sent : staged.get(firstAntenna / LANES);
        if (stages.length + following.length == 0 && amplifierInput.equals(block)) {
            amplification.distort(block, drive, pivot, error, sums);
            return;
        }
        double clipped = sums.clipped + (firstAntenna == 0 ? stagedPeaks : 0);
        if (staged.isEmpty() && stages.length > 0) {
            shaped.copyFrom(sent);
            amplifierInput = shaped;
            for (Stage.Work stage : stages) {
                clipped += stage.apply(shaped, firstAntenna);
            }
        }
        amplifierSums.clear();
        if (amplified.isEmpty()) {
            // A predistorted sample can be far larger than the output, whose digits a pivot would then swallow.
            amplification.distort(amplifierInput, drive, NO_PIVOT, error, amplifierSums);
        } else {
            error.copyFrom(amplified.get(firstAntenna / LANES));
            kernels.tally(amplifierInput, drive, error, amplifierSums);
        }
        for (Stage.Work stage : following) {
            stage.apply(error, firstAntenna);
        }
        kernels.addScaled(block, -pivot.re(), -pivot.im(), error);
        kernels.tally(block, drive, error, sums);
        // Behind a predistorter, a sample saturates when the ideal one would.
        sums.clipped = linearised ? sums.clipped : clipped + amplifierSums.clipped;
    }
}
