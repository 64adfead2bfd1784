package org.headroom.internal.signal.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.headroom.Studies;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ergodic and hardening rates against integrals over the gains' distributions. Four standard errors: 1 false alarm in 16,000. */
class RatesTest {
    private static final String LINEAR = "amplifier: ideal\nmetrics: [rates]\nsubcarriers: 32\ntrials: 600\n";

    /** The mean of a function of a Gamma(shape, 1) variable, by the midpoint rule in its root. */
    private static double overGamma(int shape, DoubleUnaryOperator function) {
        double step = 0.02;
        return Doubles.generate(400, i -> {
                            double root = (i + 0.5) * step;
                            return 2
                                    * step
                                    * Math.pow(root, 2 * shape - 1)
                                    * Math.exp(-root * root)
                                    * function.applyAsDouble(root * root);
                        })
                        .sum()
                / CombinatoricsUtils.factorialDouble(shape - 1);
    }

    private static void assertWithinInterval(Rows rows, String rate, double expected) {
        String column = "spectral_efficiency_" + rate;
        assertThat(rows.number(0, column))
                .isCloseTo(expected, within(Studies.fourErrors(rows.number(0, column + "_ci"))));
        assertThat(rows.number(0, column + "_ci")).isLessThan(0.03 * expected);
    }

    @ParameterizedTest
    @CsvSource({"8,7,3.166", "8,8,2.907", "12,3,3.399"})
    void unitNormZeroForcingHasAGammaGain(int antennas, int users, double published) {
        Rows rows = Studies.table(
                LINEAR + "snr_db: 10\nnormalization: instantaneous\nantennas: " + antennas + "\nusers: " + users,
                "users");
        int shape = antennas - users + 1;
        double ergodic = overGamma(shape, x -> Units.spectralEfficiency(10 * x / shape));
        double coherent = Math.pow(overGamma(shape, x -> Math.sqrt(10 * x / shape)), 2);
        double hardening = Units.spectralEfficiency(coherent / (10 - coherent + 1));
        assertThat(ergodic).isCloseTo(published, within(1e-3));
        assertWithinInterval(rows, "ergodic", ergodic);
        assertWithinInterval(rows, "hardening", hardening);
        assertThat(rows.number(0, "spectral_efficiency_hardening_bound")).isCloseTo(hardening, within(1e-3));
    }

    @Test
    void maximumRatioForOneUser() {
        Rows rows = Studies.results(LINEAR + "snr_db: 10\nprecoder: mrt\nantennas: 4\nusers: 1");
        assertWithinInterval(rows, "ergodic", 2.953);
        assertWithinInterval(rows, "ergodic", overGamma(4, x -> Units.spectralEfficiency(10 * x * x / 20)));
        assertWithinInterval(rows, "hardening", Units.spectralEfficiency(4 / (1 + 0.5)));
        assertThat(rows.number(0, "pooled_excess_percent")).isCloseTo(100 * (3.459 / 2.953 - 1), within(3.0));
    }

    /** A user's own gain is X²/M with X ~ Gamma(M), and that of another's beam X·E/M with E ~ Exp(1). */
    @Test
    void maximumRatioWithInterferenceThatFades() {
        Rows rows = Studies.table(
                LINEAR + "transmit_snr_db: 10\nprecoder: mrt\nantennas: 4\nusers: 2\npower_shares: [3, 1]", "users");
        assertWithinInterval(
                rows,
                "ergodic",
                overGamma(
                        4,
                        x -> overGamma(1, e -> Units.spectralEfficiency(0.75 * x * x / 4 / (0.25 * x * e / 4 + 0.1)))));
        assertWithinInterval(rows, "hardening", Units.spectralEfficiency(0.75 * 4 / 1.1));
    }

    /** The hardening rate brings the ergodic one of one gain and one distortion. A constant gain is the hardest case for the polynomial, and without noise its range is widest. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "antennas: 9",
                "antennas: 200",
                "antennas: 9\nsnr_db: -10",
                "antennas: 9\nsnr_db: 25\namplifier: saleh"
            })
    void withoutFadingAllRatesAreOne(String link) {
        Rows rows = Studies.table(
                "users: 2\nsubcarriers: 20\ntrials: 60\nrate: hardening\nsweep: {ibo_db: '-12:1.5:3'}\n" + link,
                "users");
        for (int row = 0; row < rows.size(); row++) {
            assertThat(rows.number(row, "spectral_efficiency_ergodic"))
                    .isCloseTo(rows.number(row, "spectral_efficiency_pooled"), within(1e-3));
            assertThat(rows.number(row, "spectral_efficiency_hardening"))
                    .isCloseTo(rows.number(row, "spectral_efficiency_pooled"), within(1e-6));
        }
    }

    /** At a true coverage of 95%, under 178 of 200 has a chance of 2 in 10,000. */
    @ParameterizedTest
    @Tag("slow")
    @ValueSource(
            strings = {
                "precoder: mrt\nibo_db: 0",
                "normalization: instantaneous\nibo_db: 2\nchannel: {model: taps, taps: 1}\nmodulation: 16qam",
                "csi_error: 0.2\nibo_db: 0"
            })
    void theIntervalsCover(String link) {
        String study = "antennas: 6\nusers: 2\nsubcarriers: 16\ntransmit_snr_db: 15\nmetrics: [rates]\n" + link;
        Rows truth = Studies.table(study + "\nseed: 999\ntrials: 30000", "users");
        Rows runs = Studies.table(study + "\ntrials: 150\nsweep: {seed: '1:200'}", "users")
                .where("user", "1");
        for (String column : List.of("spectral_efficiency_ergodic", "spectral_efficiency_hardening")) {
            assertThat(runs.filter(row -> Math.abs(runs.number(row, column) - truth.number(0, column))
                                    > runs.number(row, column + "_ci"))
                            .size())
                    .as(column)
                    .isLessThanOrEqualTo(22);
            assertThat(runs.filter(row -> Double.isNaN(runs.number(row, column)))
                            .size())
                    .isLessThan(100);
        }
    }

    @Test
    void importanceSamplingGivesTheSameRates() {
        Rows rows = Studies.results(
                "antennas: 8\nusers: 2\nsubcarriers: 32\nibo_db: 7\ntrials: 1500\nmetrics: [rates]\nsweep: {sampling: [plain, importance]}");
        for (String column : List.of("spectral_efficiency_ergodic", "spectral_efficiency_hardening")) {
            assertThat(rows.number(1, column))
                    .isCloseTo(
                            rows.number(0, column),
                            within(Studies.fourErrors(
                                    rows.number(0, column + "_ci") + rows.number(1, column + "_ci"))));
        }
    }

    @Test
    void theChosenRateIsTheOneThatIsRanked() {
        Map<String, Table> tables = Studies.tables(
                "study: allocation\nantennas: 6\npath_loss_db: [100, 110]\nprecoder: mrt\nsubcarriers: 32\ntrials: 30\nallocators: [dapa-e]\nrate: hardening");
        Rows rows = Rows.of(tables.get("results"));
        assertThat(Rows.of(tables.get("summary")).number(0, "sum_rate_median_bps"))
                .isEqualTo(rows.number(0, "sum_rate_hardening_bps"))
                .isLessThan(0.9 * rows.number(0, "sum_rate_pooled_bps"));
    }

    /** Under MRT the pooled rate gains from serving one user alone, whose hardening rate levels off. */
    @Test
    void aMeasuredDesignIsBestByItsOwnRate() {
        Rows rows = Studies.results(
                "study: allocation\nantennas: 8\npath_loss_db: [95, 105, 115]\nprecoder: mrt\nsubcarriers: 32\ntrials: 300\ndesign_trials: 100\ndesign_model: measured\nallocators: [global]\nsweep: {rate: [pooled, hardening]}");
        assertThat(rows.number(1, "sum_rate_hardening_bps"))
                .isGreaterThan(1.05 * rows.number(0, "sum_rate_hardening_bps"));
        assertThat(rows.number(0, "sum_rate_pooled_bps")).isGreaterThan(1.05 * rows.number(1, "sum_rate_pooled_bps"));
    }

    @ParameterizedTest
    @CsvSource({"mrt,known,true", "zf,known,false", "mrt,mean,false"})
    void aRunSaysWhenThePooledRateMisleads(String precoder, String receiver, boolean misleads, @TempDir Path folder) {
        String out = Cli.succeed(
                        "run",
                        "one-point",
                        "--set",
                        "antennas=4",
                        "--set",
                        "users=1",
                        "--set",
                        "trials=20",
                        "--set",
                        "snr_db=10",
                        "--set",
                        "precoder=" + precoder,
                        "--set",
                        "receiver.channel=" + receiver,
                        "--no-plots",
                        "--out",
                        folder)
                .out();
        assertThat(out.contains("Set rate: ergodic")).isEqualTo(misleads);
    }
}
