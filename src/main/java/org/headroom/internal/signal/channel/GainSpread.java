package org.headroom.internal.signal.channel;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.ofdm.Grid;
import org.hipparchus.special.Gamma;

/**
 * How far the mean gains of a user's realisations scatter, beside what fading explains. Both are deviations in dB, from a sample of the recording.
 *
 * <p>L independent Rayleigh values have the relative variance (L − 1)/(L + 1) in power among themselves, which gives L, and the logarithm of their mean
 * has the variance ψ′(L).
 */
public record GainSpread(double seenDb, double fadingDb, int degrees) {
    private static final int MOST_USERS = 8;
    private static final int MOST_REALIZATIONS = 32;
    private static final int SUBCARRIERS = 16;

    /** Nearer to 1, the variance no longer tells L. */
    private static final double MOST_VARIANCE = 0.8;

    public static GainSpread of(Recording recording, Grid grid) {
        Grid sparse = grid.narrowband() || grid.subcarriers() <= SUBCARRIERS
                ? grid
                : new Grid(SUBCARRIERS, SUBCARRIERS, grid.bandwidthHz() / SUBCARRIERS, 0, false);
        ComplexRows[] matrices = Stream.generate(() -> new ComplexRows(1, recording.antennas()))
                .limit(recording.subcarriers(sparse))
                .toArray(ComplexRows[]::new);
        int count = Math.min(MOST_REALIZATIONS, recording.realizations());
        double squares = 0;
        int degrees = 0;
        DoubleStream.Builder within = DoubleStream.builder();
        for (int user : IntStream.range(0, count > 1 ? recording.users() : 0)
                .filter(recording::isHeard)
                .limit(MOST_USERS)
                .toArray()) {
            DoubleStream.Builder levels = DoubleStream.builder();
            for (int i = 0; i < count; i++) {
                recording.expand((int) ((long) i * recording.realizations() / count), user, sparse, 1, matrices, 0);
                Doubles powers = Doubles.generate(matrices.length * recording.antennas(), at -> {
                    ComplexRows matrix = matrices[at / recording.antennas()];
                    return Units.squared(matrix.re(0, at % matrix.columns()), matrix.im(0, at % matrix.columns()));
                });
                if (powers.sum() > 0) {
                    levels.add(Units.db(powers.sum()));
                    within.add(powers.normalized().map(share -> share * share).sum() * powers.size() - 1);
                }
            }
            Doubles own = Doubles.of(levels.build().toArray());
            double mean = own.sum() / own.size();
            squares += own.map(level -> Math.pow(level - mean, 2)).sum();
            degrees += Math.max(0, own.size() - 1);
        }
        double variance =
                Math.max(0, Math.min(MOST_VARIANCE, within.build().average().orElse(0)));
        return new GainSpread(
                Math.sqrt(squares / degrees),
                Units.db(Math.E) * Math.sqrt(Gamma.trigamma((1 + variance) / (1 - variance))),
                degrees);
    }

    /** Half as much again as fading explains, and beyond the chance of a small sample. */
    public boolean isBeyondFading() {
        return seenDb > 1.5 * fadingDb * (1 + 2 / Math.sqrt(degrees));
    }
}
