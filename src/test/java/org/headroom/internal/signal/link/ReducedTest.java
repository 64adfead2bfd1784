package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Plan;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reduced method against the explicit one, which shares none of its draws but the symbols. */
class ReducedTest {
    private static final int TRIALS = 20_000;

    /** For each user, each trial's error power, its correlation with the signal, and the signal's power; last, the transmitted power. */
    private static double[][] terms(String yaml, String method) {
        SweepPoint point = Studies.resolve(yaml + "\nmethod: " + method).study().point(0);
        Link link = new Link(point.link(), point.calibration(), KernelChoice.best());
        Trial trial = link.connect(List.of(
                        Plan.decide(new Drop(point, 0), 0, KernelChoice.best()).operatingPoint()))
                .get(0)
                .get(0);
        int users = point.link().users();
        double[][] terms = new double[3 * users + 2][TRIALS];
        for (int i = 0; i < TRIALS; i++) {
            link.trial(0, i + (method.equals("reduced") ? TRIALS : 0));
            for (int k = 0; k < users; k++) {
                terms[3 * k][i] = trial.comparison(k).error();
                terms[3 * k + 1][i] =
                        trial.comparison(k).crossRe() + trial.comparison(k).crossIm();
                terms[3 * k + 2][i] = trial.comparison(k).clean();
            }
            terms[3 * users][i] =
                    trial.comparison(0).error() - trial.comparison(users - 1).error();
            terms[3 * users + 1][i] = trial.inputPower();
        }
        return terms;
    }

    private static double mean(Doubles values) {
        return values.sum() / values.size();
    }

    private static Doubles squaredDeviations(Doubles values) {
        double mean = mean(values);
        return values.map(value -> (value - mean) * (value - mean));
    }

    private static void assertSameMean(Doubles first, Doubles second) {
        double error = Math.sqrt((mean(squaredDeviations(first)) + mean(squaredDeviations(second))) / TRIALS);
        assertThat(mean(first)).isCloseTo(mean(second), within(4.5 * error + 1e-9));
    }

    /** About 250 checks at 4.5 standard errors: a false alarm in 1 of 600 sets of seeds. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "antennas: 4\nusers: 1\nsubcarriers: 3\nibo_db: 0\nmodulation: 16qam",
                "antennas: 4\nusers: 2\nsubcarriers: 3\nibo_db: 0\nmodulation: 16qam\npower_shares: [1, 9]",
                "antennas: 4\nusers: 3\nsubcarriers: 3\nibo_db: 2\nmodulation: 64qam\npower_shares: [1, 0, 4]\namplifier: saleh",
                "antennas: 19\nusers: 4\nsubcarriers: 6\nibo_db: 2\nmodulation: gaussian\npower_shares: [1, 2, 3, 20]\ndac_bits: 2",
                "antennas: 8\nsubcarriers: 5\nstudy: allocation\npath_loss_db: [120, 125, 170, 175]\nallocators: [global-select]"
            })
    @Tag("slow")
    void everyUsersTermsAgreeInMeanAndVariance(String yaml) {
        double[][] explicit = terms(yaml, "explicit");
        double[][] reduced = terms(yaml, "reduced");
        for (int term = 0; term < explicit.length; term++) {
            // So few spare antennas give some terms no fourth moment, so they are compared as they are and compressed.
            double scale = 1e-6
                    + Statistics.median(
                            Doubles.of(explicit[term]).map(Math::abs).toArray());
            List<Doubles> plain = List.of(Doubles.of(explicit[term]), Doubles.of(reduced[term]));
            List<Doubles> compressed = plain.stream()
                    .map(values -> values.map(value -> Math.atan(value / scale)))
                    .toList();
            for (List<Doubles> pair : List.of(plain, compressed)) {
                assertSameMean(pair.get(0), pair.get(1));
                assertSameMean(squaredDeviations(pair.get(0)), squaredDeviations(pair.get(1)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            users: 3\\nibo_db: 9\\nsampling: importance|sdr_db|sdr_ci_db
            users: 3\\nibo_db: 0\\nsubcarriers: 30\\nfft_size: 150\\nreceiver.gain: per-symbol|sdr_db|sdr_ci_db
            users: 3\\nibo_db: 40\\nreceiver.gain: per-subcarrier\\namplifier: {model: memory-polynomial, coefficients: [[1, -0.1], [0.2j]]}|sdr_db|sdr_ci_db
            users: 1\\nibo_db: 0\\nsnr_db: 15\\nmodulation: 16qam\\nreceiver.cancellation: cnc|cancelled_sndr_db|sdr_ci_db
            users: 3\\nibo_db: 0\\nmetrics: [aclr]|aclr_db|sdr_ci_db
            """)
    @Tag("slow")
    void tablesAgreeWithinTheirIntervals(String settings, String column, String halfWidth) {
        Rows rows = Studies.results(
                "antennas: 24\ntrials: 1500\nsweep: {method: [explicit, reduced]}\n" + settings.replace("\\n", "\n"));
        assertThat(rows.number(1, column))
                .isCloseTo(
                        rows.number(0, column),
                        within(Studies.fourErrors(Math.hypot(rows.number(0, halfWidth), rows.number(1, halfWidth)))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "precoder: mrt",
                "channel: tdl",
                "channel.correlation: 0.1",
                "normalization: instantaneous",
                "csi_error: 0.1",
                "receiver.cancellation: mcnc"
            })
    void whatNeedsTheChannelIsRefusedByName(String setting) {
        assertThatThrownBy(() -> Studies.resolve("antennas: 8\nusers: 1\nmethod: reduced\n" + setting))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("method: explicit", "reduced method");
    }
}
