package org.headroom.internal.signal.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.modulation.Constellation;
import org.headroom.internal.signal.modulation.Modulation;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodedLinkTest {
    private static final String AWGN =
            "antennas: 1\nusers: 1\nprecoder: mrt\nchannel: line-of-sight\namplifier: ideal\n";

    /** Block error rates from the coding tutorial of Sionna 1.2.1. Ours must pass them within 0.1 dB, and min-sum's within 0.3 dB. */
    @ParameterizedTest
    @CsvSource({"500,1.0,0.462,100", "500,1.5,0.0744,400", "500,1.75,0.01885,1200", "4000,1.25,0.01915,1000"})
    @Tag("slow")
    void floodingMatchesPublishedBlockErrorRates(int bits, double ebn0, double published, int trials) {
        Rows rows = Studies.results(AWGN + """
                modulation: qpsk
                subcarriers: 4000
                fft_size: 4096
                trials: %s
                coding: {info_bits: %s, coded_bits: %s}
                sweep:
                  variant: [{name: below, ebn0_db: %s, coding.decoder: flooding}, {name: above, ebn0_db: %s, coding.decoder: flooding}, {name: fast, ebn0_db: %s}]
                """.formatted(trials, bits, 2 * bits, ebn0 - 0.1, ebn0 + 0.1, ebn0 + 0.2));
        assertThat(rows.number(0, "bler_low")).isGreaterThan(published);
        assertThat(rows.number(1, "bler_high")).isLessThan(published);
        assertThat(rows.number(2, "bler_high")).isLessThan(rows.number(0, "bler_low"));
    }

    /** The trapezoid rule over the noise, on every point and bit. */
    private static double integrated(Constellation points, double snr) {
        double loss = 0;
        double step = 0.2;
        for (int node = 0; node < 41 * 41 * points.size(); node++) {
            int sent = node / (41 * 41);
            double u = step * (node % 41 - 20);
            double v = step * (node / 41 % 41 - 20);
            double x = points.re(sent) + u / Math.sqrt(snr);
            double y = points.im(sent) + v / Math.sqrt(snr);
            Doubles likely = Doubles.generate(
                    points.size(), label -> Math.exp(-snr * Units.squared(x - points.re(label), y - points.im(label))));
            for (int bit = 1; bit < points.size(); bit *= 2) {
                double alike = 0;
                for (int label = 0; label < points.size(); label++) {
                    alike += ((label ^ sent) & bit) == 0 ? likely.get(label) : 0;
                }
                loss += step * step * Math.exp(-u * u - v * v) / Math.PI * Math.log(likely.sum() / alike) / Math.log(2);
            }
        }
        return points.bits() - loss / points.size();
    }

    @ParameterizedTest
    @CsvSource({"bpsk,-3", "qpsk,2", "8psk,7", "16qam,9", "16apsk,5", "32qam,13", "64qam,0", "64qam,17"})
    @Tag("slow")
    void mutualInformationMatchesNumericalIntegration(String modulation, double snrDb) {
        Rows rows = Studies.results(AWGN
                + "subcarriers: 1000\nfft_size: 1024\ntrials: 800\nmetrics: [mutual-information]\nmodulation: %s\nsnr_db: %s"
                        .formatted(modulation, snrDb));
        assertThat(rows.number(0, "mutual_information_bits"))
                .isCloseTo(
                        integrated(Modulation.named(modulation).constellation().orElseThrow(), Units.ratio(snrDb)),
                        within(0.01));
    }

    /** Many users' interference and distortion are Gaussian, so soft bits that allow for them give the information of that SNDR. */
    @ParameterizedTest
    @ValueSource(strings = {"precoder: zf\nibo_db: -6\nantennas: 20", "precoder: zf\ncsi_error: 0.1\nantennas: 64"})
    void softBitsAllowForDistortionAndInterference(String link) {
        Rows rows = Studies.results("users: 16\nmodulation: 16qam\nsnr_db: 40\nmetrics: [mutual-information]\n" + link);
        assertThat(rows.number(0, "mutual_information_bits"))
                .isCloseTo(
                        integrated(
                                Modulation.QAM16.constellation().orElseThrow(), Units.ratio(rows.number(0, "sndr_db"))),
                        within(0.08));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bpsk", "8psk", "32apsk", "128qam", "1024qam"})
    void everyKindOfConstellationCarriesACodeAndRepeatedBitsMakeNoPeaks(String modulation) {
        String study =
                "antennas: 32\nusers: 1\nsubcarriers: 840\nibo_db: 5\nreceiver.gain: per-symbol\ntrials: 40\nmodulation: "
                        + modulation;
        Rows coded = Studies.results(study + "\ncoding: {info_bits: 30, coded_bits: 840}");
        Rows plain = Studies.results(study);
        assertThat(coded.number(0, "block_errors")).isZero();
        assertThat(coded.number(0, "throughput_bps"))
                .isEqualTo(15e3
                        * 30
                        * Modulation.named(modulation)
                                .constellation()
                                .orElseThrow()
                                .bits());
        assertThat(coded.number(0, "sdr_db"))
                .isCloseTo(plain.number(0, "sdr_db"), within(Studies.fourErrors(1.5 * plain.number(0, "sdr_ci_db"))));
    }

    @Test
    void blocksAreCountedToATargetAndRareOutcomesLeaveRoom() {
        Rows rows = Studies.results(
                AWGN + "coding.mcs: 4\ntrials: 600\ntarget_errors: 100\nsweep: {snr_db: [-15, -1.5, 15]}");
        assertThat(rows.number(0, "bler")).isOne();
        assertThat(rows.number(0, "bler_low")).isLessThan(1 - 3 / rows.number(0, "trials"));
        assertThat(rows.number(0, "throughput_bps_high")).isPositive();
        assertThat(rows.text(1, "stop_reason")).isEqualTo("target_errors");
        assertThat(rows.number(1, "block_errors")).isBetween(100.0, 140.0);
        assertThat(rows.text(2, "status")).isEqualTo("few-errors");
        assertThat(rows.number(2, "bler_high")).isBetween(3 / 600.0, 4 / 600.0);
    }

    @Test
    @Tag("slow")
    void intervalsOfBlockErrorRatesCoverWhenAFadeTakesAllBlocksOfASymbol() {
        String study =
                "antennas: 2\nusers: 1\nprecoder: mrt\nchannel: {model: taps, taps: 1}\nmodulation: qpsk\nsubcarriers: 120\nfft_size: 128\n"
                        + "coding: {info_bits: 30, coded_bits: 60}\n";
        for (int snrDb : new int[] {-4, 4, 12}) {
            Rows truth = Studies.results(study + "seed: 0\ntrials: 20000\nsnr_db: " + snrDb);
            Rows runs = Studies.results(study + "trials: 60\nsweep: {seed: '1:1:200'}\nsnr_db: " + snrDb);
            for (String column : List.of("bler", "throughput_bps")) {
                double value = truth.number(0, column);
                assertThat(runs.filter(row -> runs.number(row, column + "_low") <= value
                                        && value <= runs.number(row, column + "_high"))
                                .size())
                        .as(column + " at " + snrDb)
                        .isGreaterThanOrEqualTo(178);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "channel: cdl\nnormalization: average\ndesign_model: measured\ndesign_trials: 100"})
    void eachUserGetsItsOwnMcsAndAllocatorsAreRankedByWhatArrives(String link) {
        Map<String, Table> tables = Studies.tables(
                "study: allocation\nantennas: 32\nsubcarriers: 200\npath_loss_db: [122, 130, 138, 175]\ntrials: 150\ncoding.mcs: auto\n"
                        + "objective: throughput\nallocators: [ref-e, ref-fpda]\n" + link);
        Rows users = Rows.of(tables.get("users")).where("allocator", "ref-e");
        assertThat(users.numbers("mcs")[0]).isGreaterThan(users.numbers("mcs")[1]);
        assertThat(users.numbers("mcs")[1]).isGreaterThan(users.numbers("mcs")[2]);
        assertThat(users.number(3, "throughput_bps")).isZero();
        for (int user = 0; user < 3; user++) {
            assertThat(users.number(user, "bler_low")).isLessThan(0.15);
            assertThat(users.number(user, "throughput_bps") / users.number(user, "rate_measured_bps"))
                    .isBetween(0.4, 1.0);
        }
        Rows summary = Rows.of(tables.get("summary")).sortedBy("rank");
        assertThat(summary.text(0, "ranked_by")).isEqualTo("throughput_bps");
        assertThat(summary.number(0, "throughput_bps")).isGreaterThan(summary.number(1, "throughput_bps"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coding: {info_bits: 500, coded_bits: 1000}|within one slot
            coding: {info_bits: 100, coded_bits: 202}|multiple of 4
            coding: {info_bits: 100, coded_bits: 100}|at least 106
            coding: {info_bits: 100}|coding.coded_bits
            coding: {mcs: 28, table: 2}|0 to 27
            coding: {mcs: 3}\\nsubcarriers: 12|is subcarriers: 22
            coding: {mcs: 3, info_bits: 100}|Leave out
            coding: {mcs: auto}|study: allocation
            coding: {mcs: auto}\\nstudy: allocation\\nsnr_db: 5\\nchannel: tdl|design_model: measured
            coding: {mcs: 3}\\nsampling: importance|sampling: plain
            metrics: [bler]|needs a code
            objective: throughput\\nstudy: allocation\\nsnr_db: 5|mcs: auto
            """)
    void whatDoesNotFitIsRefusedWithItsRemedy(String settings, String remedy) {
        assertThatThrownBy(() -> Studies.resolve("antennas: 8\nusers: 2\n" + settings.replace("\\n", "\n")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy);
    }
}
