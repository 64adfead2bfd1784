package org.headroom.internal.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmissionLimitsTest {
    private static final String CELL = "study: allocation; method: fast; antennas: 16; users: 4; subcarriers: 120; ";

    private static Rows table(String settings, String name) {
        return Studies.table(settings.replace("; ", "\n"), name);
    }

    /** The values are those of an independent NumPy evaluation of the series. */
    @ParameterizedTest
    @CsvSource({"18e6,19.81,25.04,34.74,4.13,4.77,7.88", "20e6,21.18,26.38,35.83,3.67,4.38,7.75"})
    void theFormGivesTheTable(
            String spacing, double at0, double at3, double at6, double for28, double for30, double for45) {
        String link =
                "antennas: 512; users: 60; subcarriers: 1200; trials: 0; path_loss_db: 130; emissions: {spacing_hz: "
                        + spacing + "}; ";
        assertThat(table(link + "sweep: {ibo_db: [0, 3, 6]}", "results").numbers("aclr_predicted_db"))
                .containsExactly(new double[] {at0, at3, at6}, within(0.02));
        assertThat(table(
                                link
                                        + "study: allocation; allocators: [lawful-fpda]; sweep: {emissions.min_aclr_db: [28, 30, 45]}",
                                "results")
                        .numbers("ibo_db"))
                .containsExactly(new double[] {for28, for30, for45}, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "users: 4",
                "users: 1; modulation: 64qam; precoder: mrt",
                "users: 12; amplifier: {model: rapp, smoothness: 1, am_pm_deg: 20}",
                "users: 3; amplifier: saleh; power_shares: [20, 1, 4]; schedule: {groups: 3, assignment: [1, 2, 3]}",
                "users: 3; power_shares: [1, 20, 1]; schedule: {groups: 3, assignment: [1, 2, 3]}",
                "users: 4; dac_bits: 6; papr_reduction: {clip_db: 8}"
            })
    void theFormFollowsTheMeasurement(String settings) {
        Rows rows = table(
                "antennas: 16; subcarriers: 120; trials: 600; method: fast; emissions: {spacing_hz: 2e6}; sweep: {ibo_db: [0, 4, 7]}; "
                        + settings,
                "results");
        for (int row = 0; row < 3; row++) {
            assertThat(rows.number(row, "aclr_predicted_db"))
                    .isCloseTo(
                            rows.number(row, "aclr_db"),
                            within(0.1 + Studies.fourErrors(rows.number(row, "aclr_ci_db"))));
            assertThat(rows.number(row, "transmit_evm_predicted_percent"))
                    .isCloseTo(
                            rows.number(row, "transmit_evm_percent"),
                            within(0.03 * rows.number(row, "transmit_evm_percent")
                                    + Studies.fourErrors(rows.number(row, "transmit_evm_ci_percent"))));
        }
    }

    /** The cell is so wide that every allocator would break the limit if it could. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "allocators: [dapa-e, dapa-fpda, global, global-select, max-min, lawful-fpda]",
                "allocators: [global, max-min]; papr_reduction: {clip_db: auto}; modulation: 16qam",
                "allocators: [global]; objective: proportional-fair; amplifier: rapp; predistortion: learned; papr_reduction: {clip_db: auto}",
                "allocators: [global, dapa-fpda]; min_rate_bps: 1e4; schedule: {groups: 2}",
                "allocators: [global, max-min]; schedule: {groups: auto}",
                "allocators: [global]; schedule: {groups: 3}; papr_reduction: {clip_db: auto}",
                "allocators: [global, network]; network: {sites: 3}",
                "allocators: [global, network]; network: {sites: 3, serving: 2}; papr_reduction: {clip_db: auto}",
                "allocators: [global]; amplifier: {model: memory-polynomial, coefficients: [[1, -0.1], [0.1, 0.01]], max_input: 1.8, sample_rate_hz: 7.68e6}; papr_reduction: {clip_db: auto}",
                "allocators: [global]; channel: {model: taps, taps: 2}; design_model: measured; design_trials: 1500; cell.drops: 2",
                "allocators: [global]; channel: line-of-sight; design_model: measured; design_trials: 200; papr_reduction: {clip_db: auto}; cell.drops: 2"
            })
    void searchingAllocatorsKeepTheLimitOnTheLink(String settings) {
        Rows rows = table(
                CELL + "trials: 600; emissions: {spacing_hz: 2e6, min_aclr_db: 35}; cell.radius_m: 4000; "
                        + (settings.contains("drops") ? "" : "cell.drops: 4; ") + settings,
                "results");
        for (int row = 0; row < rows.size(); row++) {
            assertThat(rows.number(row, "aclr_db") + rows.number(row, "aclr_ci_db"))
                    .isGreaterThan(34.8);
        }
        // A regression check that little is given away. A clip level on uneven sub-bands gives away most.
        assertThat(Doubles.of(rows.numbers("aclr_db")).min()).isLessThan(settings.contains("groups: 3") ? 37 : 35.8);
        assertThat(rows.where("clip_db", "").numbers("at_search_edge")).doesNotContain(1);
    }

    @Test
    void theModulationsEvmHoldsBothTheBackOffAndTheClipLevel() {
        Rows rows = table(
                CELL
                        + "trials: 200; path_loss_db: 150; modulation: 64qam; allocators: [global-unclipped, global]; emissions: {min_aclr_db: 45, max_evm_percent: auto}; papr_reduction: {clip_db: auto}",
                "results");
        assertThat(rows.number(1, "transmit_evm_percent")).isBetween(7.5, 8.2);
        assertThat(rows.number(0, "transmit_evm_percent")).isLessThan(2);
        assertThat(rows.number(1, "sum_rate_measured_bps")).isGreaterThan(rows.number(0, "sum_rate_measured_bps"));
    }

    /** The grid has every back-off and clip level on the link itself, with no form in it. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"130,35"})
    void theChoiceIsWithinOnePercentOfAGrid(int lossDb, int limitDb) {
        String link =
                "antennas: 16; users: 2; subcarriers: 60; method: fast; trials: 200; papr_reduction.iterations: 2; path_loss_db: "
                        + lossDb + "; emissions: {min_aclr_db: " + limitDb + "}; ";
        Rows chosen = table(
                link + "study: allocation; allocators: [global-unclipped, global]; papr_reduction.clip_db: auto",
                "results");
        Rows grid = table(
                link
                        + "sweep: {papr_reduction.clip_db: [-8, -5, -3, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 30], ibo_db: {from: -6, to: 9, step: 0.25}}",
                "results");
        Rows lawful = grid.filter(row -> grid.number(row, "aclr_db") >= limitDb);
        assertThat(chosen.number(1, "sum_rate_measured_bps"))
                .isGreaterThan(0.99
                        * Doubles.of(lawful.numbers("sum_rate_measured_bps")).max());
        assertThat(chosen.number(0, "sum_rate_measured_bps"))
                .isGreaterThan(0.99
                        * Doubles.of(lawful.where("clip_db", "30").numbers("sum_rate_measured_bps"))
                                .max());
    }

    @Test
    void whoeverBreaksALimitIsMarkedAndRankedLast() {
        Rows summary = table(
                CELL + "trials: 0; cell: {drops: 5}; allocators: [ref-fpda, lawful-fpda]; emissions: {min_aclr_db: 45}",
                "summary");
        assertThat(summary.numbers("drops_within_limits")).containsExactly(0, 5);
        assertThat(summary.numbers("rank")).containsExactly(2, 1);
        assertThat(summary.number(0, "gain_over_lawful")).isGreaterThan(1);
        assertThat(table(
                                "antennas: 16; users: 2; trials: 100; emissions: {min_aclr_db: 28}; sweep: {ibo_db: [3, 5, 20]}",
                                "results")
                        .numbers("meets_limits"))
                .containsExactly(0, 1, 1);
    }

    @Test
    void aLooseLimitChangesNoChoice() {
        String study = CELL + "trials: 0; cell: {drops: 3, radius_m: 300}; allocators: [dapa-fpda, global]";
        Rows free = table(study, "results");
        assertThat(table(study + "; emissions: {min_aclr_db: 12}", "results").numbers("ibo_db"))
                .containsExactly(free.numbers("ibo_db"), within(1e-4));
        assertThat(Doubles.of(free.numbers("aclr_predicted_db")).min()).isGreaterThan(12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dac_bits: 3; emissions: {min_aclr_db: 45}|no back-off meets this limit",
                "papr_reduction: {clip_db: 0}; emissions: {max_evm_percent: 3}|emissions.max_evm_percent = 3: no back-off",
                "papr_reduction: {clip_db: auto}|only under a limit",
                "allocators: [lawful-fpda]|there are none",
                "emissions: {max_evm_percent: auto}|only for qpsk"
            })
    void whatCannotBeMetIsNamed(String settings, String message) {
        assertThatThrownBy(() -> table(CELL + "path_loss_db: 120; " + settings, "results"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
