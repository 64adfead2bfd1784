package org.headroom.internal.signal.frontend;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Memo;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.Polynomial;
import org.headroom.internal.signal.amplifier.SoftLimiter;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * A memory polynomial for each antenna, from {@link IndirectLearning} at that antenna's own drive level.
 *
 * <p>Each antenna has the polynomial of its own drive level, to half a dB. The training passes no other stage.
 */
public record LearnedPredistorter(AmplifierModel amplifier, int order, int taps) implements Stage {
    /** Antennas and allocators whose levels round to the same multiple of this share one training. */
    private static final double STEP_DB = 0.5;

    private static final Memo<IndirectLearning, Polynomial> LEARNED = new Memo<>(4096, IndirectLearning::learn);

    /** {@code meanPower} is over the antenna's saturation. */
    public Polynomial polynomial(Grid grid, long seed, double meanPower) {
        double level = Units.ratio(STEP_DB * Math.rint(Units.db(meanPower) / STEP_DB));
        return LEARNED.get(new IndirectLearning(this, 1 / grid.oversampling(), seed, level));
    }

    @Override
    public Work open(StageContext place) {
        List<Polynomial> polynomials = IntStream.range(0, place.antennas())
                .mapToObj(m -> polynomial(place.grid(), place.seed(), place.drive(m) / place.antennas()))
                .toList();
        double[] output = new double[2 * place.grid().fftSize()];
        return place.byAntenna((samples, antenna, meanPower) -> {
            polynomials.get(antenna).applyAround(samples, output);
            System.arraycopy(output, 0, samples, 0, output.length);
        });
    }

    @Override
    public double cost() {
        return 5 + 1.0 * order * taps;
    }

    @Override
    public int memory() {
        return taps - 1;
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Optional.of("predistortion is learned");
    }

    @Override
    public AmplifierModel before(AmplifierModel following) {
        return new SoftLimiter();
    }

    @Override
    public boolean expandsPeaks() {
        return !(amplifier instanceof SoftLimiter);
    }
}
