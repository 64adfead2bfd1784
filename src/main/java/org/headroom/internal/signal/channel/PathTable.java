package org.headroom.internal.signal.channel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.ofdm.Grid;
import org.hipparchus.complex.Complex;

/** Channels as lists of paths. With the gains a and the delays τ, the response at f is Σ a·exp(−j2π·f·τ). */
public final class PathTable implements Recording {
    private static final long serialVersionUID = 1;

    private static final int MANY_PATHS = 256;

    private final Paths[] lists;
    private final int users;
    private final int antennas;

    /** The paths to one user in one realisation. */
    public static final class Paths implements Serializable {
        private static final long serialVersionUID = 1;

        private final float[] gains;
        private final float[] delaysS;
        private final int count;

        /** Takes over both arrays, which go by antenna and then path. Gains are interleaved, and one antenna's delays may serve all. */
        public Paths(float[] gains, float[] delaysS, int count) {
            this.gains = gains;
            this.delaysS = delaysS;
            this.count = count;
        }

        private double delayS(int entry) {
            return delaysS[entry % delaysS.length];
        }
    }

    /**
     * A user's paths, without regard to a grid.
     *
     * @param power their sum, as a mean over antennas and realisations
     * @param spreadS their RMS delay spread
     * @param spanS the longest time from the first to the last
     */
    public record Profile(double power, double spreadS, double spanS) {}

    /** Takes over the lists, which go by realisation and then user. */
    public PathTable(Paths[] lists, int users, int antennas) {
        this.lists = lists;
        this.users = users;
        this.antennas = antennas;
    }

    @Override
    public int realizations() {
        return lists.length / users;
    }

    @Override
    public int users() {
        return users;
    }

    @Override
    public int antennas() {
        return antennas;
    }

    @Override
    public int subcarriers(Grid grid) {
        return grid.narrowband() ? 1 : grid.subcarriers();
    }

    private Stream<Paths> of(int user) {
        return IntStream.range(0, realizations())
                .mapToObj(realization -> lists[realization * users + user])
                .filter(paths -> paths.count > 0);
    }

    @Override
    public boolean isHeard(int user) {
        return of(user).findAny().isPresent();
    }

    public Profile profile(int user) {
        double power = 0;
        double variance = 0;
        double span = 0;
        for (Paths paths : of(user).toList()) {
            double[] powers = new double[paths.delaysS.length];
            for (int start = 0; start < paths.gains.length; start += 2 * powers.length) {
                for (int i = 0; i < powers.length; i++) {
                    powers[i] += Units.squared(paths.gains[start + 2 * i], paths.gains[start + 2 * i + 1]);
                }
            }
            double total = Arrays.stream(powers).sum();
            double mean = Doubles.generate(powers.length, i -> powers[i] * paths.delaysS[i])
                            .sum()
                    / total;
            power += total;
            variance += Doubles.generate(powers.length, i -> powers[i] * Math.pow(paths.delaysS[i] - mean, 2))
                    .sum();
            DoubleSummaryStatistics delays = IntStream.range(0, powers.length)
                    .filter(i -> powers[i] > 0)
                    .mapToDouble(paths::delayS)
                    .summaryStatistics();
            span = Math.max(span, delays.getMax() - delays.getMin());
        }
        return new Profile(power / antennas / realizations(), Math.sqrt(variance / power), span);
    }

    @Override
    public double meanGain(int user, Grid grid) {
        return of(user).anyMatch(paths -> paths.count > Math.max(MANY_PATHS, subcarriers(grid) / 4))
                ? meanOverSubcarriers(user, grid)
                : meanOverPairs(user, grid);
    }

    private double meanOverSubcarriers(int user, Grid grid) {
        ComplexRows[] matrices = Stream.generate(() -> new ComplexRows(1, antennas))
                .limit(subcarriers(grid))
                .toArray(ComplexRows[]::new);
        double sum = 0;
        for (int realization = 0; realization < realizations(); realization++) {
            expand(realization, user, grid, 1, matrices, 0);
            for (ComplexRows matrix : matrices) {
                sum += Doubles.generate(antennas, m -> Units.squared(matrix.re(0, m), matrix.im(0, m)))
                        .sum();
            }
        }
        return sum / matrices.length / antennas / realizations();
    }

    /** Quicker for few paths. */
    private double meanOverPairs(int user, Grid grid) {
        double sum = 0;
        for (Paths paths : of(user).toList()) {
            float[] gains = paths.gains;
            for (int pair = 0; pair < paths.count * paths.count; pair++) {
                int first = pair / paths.count;
                int second = pair % paths.count;
                Complex overlap = Complex.ZERO;
                for (int at = 0; second >= first && 2 * at < gains.length; at += paths.count) {
                    overlap = at < paths.delaysS.length
                            ? meanTurn(paths.delayS(at + first) - paths.delayS(at + second), grid)
                            : overlap;
                    int i = 2 * (at + first);
                    int j = 2 * (at + second);
                    double re = (double) gains[i] * gains[j] + (double) gains[i + 1] * gains[j + 1];
                    double im = (double) gains[i + 1] * gains[j] - (double) gains[i] * gains[j + 1];
                    sum += (first == second ? 1 : 2) * (re * overlap.getReal() - im * overlap.getImaginary());
                }
            }
        }
        return sum / antennas / realizations();
    }

    /** The mean of exp(−j2π·f·τ) over the subcarriers: Dirichlet's kernel, less an empty DC bin. */
    private Complex meanTurn(double delayS, Grid grid) {
        double half = Math.PI * Math.IEEEremainder(delayS * grid.spacingHz(), 1);
        if (half == 0 || grid.narrowband()) {
            return Complex.ONE;
        }
        int first = grid.offset(0);
        int last = grid.offset(grid.subcarriers() - 1);
        int bins = last - first + 1;
        double size = Math.sin(bins * half) / Math.sin(half);
        return new Complex(
                        size * Math.cos((first + last) * half) - (bins - grid.subcarriers()),
                        -size * Math.sin((first + last) * half))
                .divide(grid.subcarriers());
    }

    @Override
    public void expand(int realization, int user, Grid grid, double scale, ComplexRows[] matrices, int row) {
        Paths paths = lists[realization * users + user];
        int entries = paths.gains.length / 2;
        int offset = grid.narrowband() ? 0 : grid.offset(0);
        double[] terms = new double[2 * entries];
        Arrays.setAll(terms, i -> scale * paths.gains[i]);
        turn(terms, phasors(paths, offset * grid.spacingHz()));
        double[] steps = phasors(paths, grid.spacingHz());
        for (int n = 0; n < matrices.length; n++) {
            for (; n > 0 && offset < grid.offset(n); offset++) {
                turn(terms, steps);
            }
            for (int m = 0, at = 0; m < antennas; m++) {
                double re = 0;
                double im = 0;
                for (int path = 0; path < paths.count; path++, at += 2) {
                    re += terms[at];
                    im += terms[at + 1];
                }
                matrices[n].set(row, m, re, im);
            }
        }
    }

    private static double[] phasors(Paths paths, double frequencyHz) {
        double[] phasors = new double[paths.gains.length];
        int own = 2 * paths.delaysS.length;
        for (int at = 0; at < phasors.length; at += 2) {
            double phase = -2 * Math.PI * frequencyHz * paths.delayS(at / 2);
            phasors[at] = at < own ? Math.cos(phase) : phasors[at - own];
            phasors[at + 1] = at < own ? Math.sin(phase) : phasors[at + 1 - own];
        }
        return phasors;
    }

    private static void turn(double[] terms, double[] by) {
        for (int at = 0; at < terms.length; at += 2) {
            double last = terms[at];
            terms[at] = last * by[at] - terms[at + 1] * by[at + 1];
            terms[at + 1] = last * by[at + 1] + terms[at + 1] * by[at];
        }
    }
}
