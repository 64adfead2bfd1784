package org.headroom.internal.theory.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.headroom.Studies;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllocationStudyTest {
    private static final String CELL = "study: allocation\nusers: 60\n";

    @Test
    void matchesTheReferenceTable() {
        Rows expected = Studies.reference("allocation");
        assertThat(expected.size()).isEqualTo(54);
        for (int row = 0; row < expected.size(); row++) {
            Rows rows = Studies.results("study: allocation\ntrials: 0\nantennas: " + expected.text(row, "antennas")
                    + "\nallocators: " + expected.text(row, "allocator") + "\npath_loss_db: ["
                    + expected.text(row, "path_loss_db") + "]");
            assertThat(rows.number(0, "sum_rate_paper_bps"))
                    .isCloseTo(expected.number(row, "sum_rate_bps"), withinPercentage(1e-3));
            assertThat(rows.number(0, "ibo_db")).isCloseTo(expected.number(row, "ibo_db"), within(0.01));
        }
    }

    /** The NumPy medians, in Mbit/s, lie within four standard errors of ours, found from our own quartiles. */
    @Test
    @Tag("slow")
    void theCellsMediansAreTheReferenceOnes() {
        Rows summary = Studies.table(
                CELL
                        + "cell: {}\ntrials: 0\nallocators: [ref-e, ref-fpda, dapa-e, dapa-fpda]\nsweep: {antennas: [64, 512]}",
                "summary");
        double[] expected = {43, 179, 59, 210, 2025, 2172, 2791, 2833};
        for (int row = 0; row < expected.length; row++) {
            double error = Math.sqrt(2.0 / 1000)
                    * (summary.number(row, "sum_rate_p75_bps") - summary.number(row, "sum_rate_p25_bps"))
                    / 1e6;
            assertThat(summary.number(row, "sum_rate_median_bps") / 1e6).isCloseTo(expected[row], within(4 * error));
        }
    }

    @Test
    @Tag("slow")
    void measuredRatesAreWithinAPercentOfTheRefinedPrediction() {
        Rows summary = Studies.table(
                CELL + "antennas: 64\ncell: {drops: 100}\ntrials: 1\nallocators: "
                        + Kind.names(Catalog.STANDARD.allocators()).stream()
                                .filter(name -> !name.matches("network|lawful-fpda"))
                                .toList(),
                "summary");
        assertThat(Doubles.of(summary.numbers("refined_error_percent"))
                        .map(Math::abs)
                        .max())
                .isLessThan(1);
        assertThat(summary.where("rank", "1").distinct("allocator")).containsExactly("global-select");
        Rows best = summary.where("rank", "1");
        assertThat(best.number(0, "gain_over_ref_e"))
                .isStrictlyBetween(best.number(0, "gain_low"), best.number(0, "gain_high"));
    }

    @ParameterizedTest
    @CsvSource({"paper,rapp,60", "refined,rapp,120", "refined,soft-limiter,140", "refined,saleh,150"})
    void oursDesignForTheConfiguredAmplifierAndThePapersDoNot(String form, String amplifier, int loss) {
        String study = "study: allocation\ntrials: 0\nantennas: 32\npath_loss_db: [" + loss + ", " + (loss + 10)
                + "]\nallocators: [dapa-fpda, global]\ndesign_model: " + form;
        Rows rows =
                Studies.results(study + "\namplifier: " + amplifier + "\nsweep: {power_offset_db: [0, -0.05, 0.05]}");
        String rate = "sum_rate_" + form + "_bps";
        assertThat(rows.number(1, rate))
                .isEqualTo(Doubles.of(rows.numbers(rate)).max())
                .isGreaterThan(rows.number(0, rate));
        assertThat(rows.number(0, "ibo_db")).isEqualTo(Studies.results(study).number(0, "ibo_db"));
        assertThat(rows.number(0, "iterations")).isBetween(2.0, 499.0);
    }

    @Test
    void usersAreUniformOverTheArea() {
        Rows users = Studies.table(CELL + "antennas: 64\ntrials: 0\nallocators: [ref-e]\ncell: {drops: 200}", "users");
        double halfway = 22.7 + 36.7 * 3 + 26 * Math.log10(3);
        assertThat(users.filter(row -> users.number(row, "path_loss_db") < halfway)
                                .size()
                        / 12_000.0)
                .isCloseTo(0.25, within(4 * Math.sqrt(0.1875 / 12_000)));
    }
}
