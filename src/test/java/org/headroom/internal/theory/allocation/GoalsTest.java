package org.headroom.internal.theory.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Measured designs, goals and consumption, in whole studies. */
class GoalsTest {
    private static final String SMALL = "study: allocation\nantennas: 16\nsubcarriers: 48\nfft_size: 256\n";
    private static final String PAIR = SMALL + "path_loss_db: [128, 140]\ntrials: 300\n";
    private static final String RATE = "sum_rate_measured_bps";

    @TempDir
    private Path folder;

    /** Every pair of back-off and share as an allocator of its own, so that all are scored on the same trials. */
    private String grid(double lowestDb) throws IOException {
        List<String> entries = new ArrayList<>();
        for (double iboDb = lowestDb; iboDb <= lowestDb + 10; iboDb++) {
            for (double share : new double[] {0.3, 0.4, 0.5, 0.6, 0.7, 0.85, 1}) {
                double total = 1.6 / Math.pow(10, iboDb / 10);
                Path file = Files.writeString(
                        folder.resolve("g" + entries.size() + ".csv"),
                        "drop,user,power_w\n1,1," + total * share + "\n1,2," + total * (1 - share) + "\n");
                entries.add("{file: '" + file + "'}");
            }
        }
        return String.join(", ", entries);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel: rayleigh",
                "channel: {model: tdl, profile: A, delay_spread_ns: 100}",
                "channel: line-of-sight",
                "precoder: mrt"
            })
    @Tag("slow")
    void aMeasuredDesignIsWithinOnePercentOfABruteForceGrid(String link) throws IOException {
        Rows rows = Studies.results(PAIR + link + "\ndesign_model: measured\nallocators: [global, " + grid(-3) + "]");
        Doubles rates = Doubles.of(rows.numbers(RATE));
        double best = rates.stream().skip(1).filter(Double::isFinite).max().orElseThrow();
        assertThat(rows.number(0, "ibo_db"))
                .as("the grid surrounds the optimum")
                .isBetween(-2.5, 6.5);
        assertThat(rates.get(0)).isGreaterThan(0.99 * best);
    }

    @Test
    void onIidZfItFindsTheClosedFormsOptimum() {
        double[] rates = Studies.results(PAIR + "allocators: global\nsweep: {design_model: [refined, measured]}")
                .numbers(RATE);
        assertThat(rates[1]).isCloseTo(rates[0], withinPercentage(0.5));
    }

    @Test
    @Tag("slow")
    void onTdlItRegainsWhatThePapersAllocatorLoses() {
        Rows rows = Studies.results(
                "study: allocation\nantennas: 64\nsubcarriers: 300\npath_loss_db: [105, 115]\nchannel: {model: tdl, profile: A, delay_spread_ns: 100}\nallocators: [dapa-fpda, global]\ntrials: 600\nsampling: importance\ndesign_model: measured");
        assertThat(rows.number(1, "ibo_db")).isCloseTo(11, within(0.7));
        assertThat(1 - rows.number(0, RATE) / rows.number(1, RATE)).isCloseTo(0.17, within(0.025));
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "refined", "measured"})
    void eachObjectiveWinsOnItsOwnMeritAndKeepsTheFloor(String model) {
        String study = SMALL
                + "path_loss_db: [120, 138, 150]\ntrials: 150\ndesign_trials: 100\nconsumption: {static_w: 0.2}\nallocators: global\ndesign_model: "
                + model + "\nsweep: {objective: [sum-rate, proportional-fair, energy-efficiency]}";
        Rows free = Studies.results(study);
        List<String> merits = List.of(RATE, "geometric_mean_rate_bps", "energy_efficiency_bits_per_joule");
        for (int row = 0; row < 3; row++) {
            assertThat(free.number(row, merits.get(row)))
                    .isEqualTo(Doubles.of(free.numbers(merits.get(row))).max());
        }
        assertThat(free.number(0, "min_rate_bps")).isLessThan(0.9e6);
        Rows floored = Studies.results(study + "\nmin_rate_bps: 1.2e6");
        assertThat(floored.distinct("carried_users")).containsExactly("3");
        assertThat(Doubles.of(floored.numbers("min_rate_bps")).min()).isCloseTo(1.2e6, withinPercentage(5));
    }

    @Test
    void aFloorOutOfReachIsReportedWithTheUsersCarried() {
        Map<String, Table> tables = Studies.tables(SMALL
                + "path_loss_db: [[120, 125, 130], [120, 190, 125]]\ntrials: 0\nallocators: global\nmin_rate_bps: 2e6");
        assertThat(Rows.of(tables.get("results")).numbers("carried_users")).containsExactly(3, 2);
        assertThat(tables.get("summary").number(0, "infeasible_drops")).isEqualTo(1);
    }

    @Test
    void designingForTheLinkPaysUnderMrt() {
        double[] rates = Studies.results(
                        SMALL
                                + "path_loss_db: [100, 105]\ntrials: 100\nprecoder: mrt\nallocators: global\nsweep: {design_for: [perfect-zf, link]}")
                .numbers(RATE);
        assertThat(rates[1]).isGreaterThan(1.2 * rates[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "path_loss_db: [100, 105]",
                "path_loss_db: [100, 105]\nschedule: {groups: 2}",
                "path_loss_db: [100, 105]\nschedule: {groups: auto}",
                "network: {path_loss_db: [[100, 150], [150, 105]]}"
            })
    void anOptimumAtTheEdgeIsSaidToBe(String users) {
        Rows rows = Studies.results(
                SMALL + users
                        + "\ntrials: 0\nobjective: energy-efficiency\nconsumption: {amplifier: ideal}\nallocators: global\nsweep: {consumption.static_w: [0, 1]}");
        assertThat(rows.numbers("at_search_edge")).containsExactly(1, 0);
    }

    @Test
    void aFloorIsMetOnTheSubBandsOfANetwork() {
        Rows rows = Studies.table(SMALL + """
                network: {path_loss_db: [[105, 110, 149, 150, 151, 220], [220, 220, 220, 220, 220, 110]]}
                schedule: {groups: 2, assignment: [1, 1, 2, 2, 2, 1]}
                min_rate_bps: 2e5
                design_model: refined
                allocators: global
                trials: 400
                """, "users");
        for (int user = 0; user < rows.size(); user++) {
            assertThat(rows.number(user, "rate_measured_bps"))
                    .isGreaterThan(0.99 * 2e5 - Studies.fourErrors(rows.number(user, "rate_ci_bps")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"class-b", "ideal"})
    void measuredConsumptionMatchesTheClosedForms(String kind) {
        Rows rows = Studies.results("antennas: 64\nusers: 8\nsubcarriers: 256\ntrials: 100\nconsumption: {amplifier: "
                + kind + ", static_w: 3, per_antenna_w: 0.5}\nsweep: {ibo_db: [-5, 0, 6]}");
        for (int row = 0; row < rows.size(); row++) {
            double backOff = Math.pow(10, rows.number(row, "ibo_db") / 10);
            // The means of a clipped Rayleigh amplitude and of its square, from its survival function.
            double mean = IntStream.range(0, 10000)
                    .mapToDouble(i -> (i + 0.5) / 10000)
                    .map(a -> (kind.equals("ideal") ? 2 * a : 4 / Math.PI) * Math.exp(-backOff * a * a))
                    .average()
                    .orElseThrow();
            double expected = 3 + 64 * (0.5 + 0.1 * mean);
            assertThat(rows.number(row, "consumed_power_theory_w")).isCloseTo(expected, within(1e-5));
            // An antenna's power varies from symbol to symbol, which the Gaussian form leaves out.
            assertThat(rows.number(row, "consumed_power_w"))
                    .isCloseTo(
                            expected,
                            within(Studies.fourErrors(rows.number(row, "consumed_power_ci_w"))
                                    + 6.4 * mean / (4 * 256)));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,1,1;1,1,2|line 3",
                "1,1,1;1,3,2|line 3",
                "1,1,1;2,2,2|line 3",
                "1,1,1|user 2",
                "1,1,1;1,2,-2|line 3"
            })
    void aFileThatDoesNotMatchTheDropsIsRefusedByRow(String lines, String place) throws IOException {
        Path file = Files.writeString(folder.resolve("mine.csv"), "drop,user,power_w\n" + lines.replace(';', '\n'));
        assertThatThrownBy(() -> Studies.results(PAIR + "allocators: [{file: '" + file + "'}]"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mine.csv")
                .hasMessageContaining(place);
    }
}
