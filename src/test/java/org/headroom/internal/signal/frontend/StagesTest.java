package org.headroom.internal.signal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.Headroom;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StagesTest {
    private static final String LINK = "antennas: 16\nusers: 2\ntrials: 150\n";

    /** One antenna without fading, whose samples are exactly Gaussian. */
    private static final String SINGLE =
            "antennas: 1\nusers: 1\nprecoder: mrt\nchannel: line-of-sight\nmodulation: gaussian\namplifier: ideal\ntrials: 3000\n";

    @ParameterizedTest
    @ValueSource(strings = {"{model: rapp, smoothness: 1}", "rapp", "{model: rapp, am_pm_deg: 30}", "saleh"})
    @Tag("slow")
    void idealPredistortionLeavesTheSoftLimiter(String amplifier) {
        String study = LINK + "amplifier.saturation_spread_db: 0\nsweep: {ibo_db: [-5, 0, 4, 7]}\n";
        for (String spread : List.of(study, study.replace("db: 0", "db: 1"))) {
            Rows limiter = Studies.results(spread);
            Rows linearised = Studies.results(spread + "predistortion: ideal\namplifier: " + amplifier);
            for (int row = 0; row < limiter.size(); row++) {
                assertThat(linearised.number(row, "sdr_db")).isCloseTo(limiter.number(row, "sdr_db"), within(0.02));
                for (String column : List.of("closed_form", "sdr_refined_db", "status")) {
                    assertThat(linearised.text(row, column)).isEqualTo(limiter.text(row, column));
                }
            }
        }
    }

    @Test
    @Tag("slow")
    void learnedPredistortionLowersTheLeakageOfAmplifiersWithMemoryAndSpread() {
        Rows rows = Studies.results(LINK + """
                amplifier: {model: memory-polynomial, coefficients: [[1, -0.12+0.04j], [0.08j, 0.02]], saturation_spread_db: 0.5}
                receiver.gain: per-subcarrier
                metrics: [aclr]
                sweep: {ibo_db: [11, 25], predistortion: [none, {order: 7, taps: 3}]}
                """);
        for (int row = 0; row < rows.size(); row += 2) {
            assertThat(rows.number(row + 1, "aclr_db")).isGreaterThan(rows.number(row, "aclr_db") + 10);
            assertThat(rows.text(row + 1, "closed_form")).isNotEqualTo("applies");
        }
    }

    /** Max, "Quantizing for minimum distortion" (1960), has the steps to four digits. */
    @ParameterizedTest
    @CsvSource({"1,1.596", "2,0.9957", "3,0.5860", "4,0.3352", "5,0.1881"})
    void theStepIsTheBestForAGaussianInput(int bits, double step) {
        assertThat(Dac.bestStep(bits)).isCloseTo(step, withinPercentage(0.05));
    }

    @Test
    void oneBitFollowsTheArcsineLaw() {
        Rows rows = Studies.results(SINGLE + "dac_bits: 1\nsubcarriers: 101\nfft_size: 512");
        double inBand = 0;
        for (int lag = 0; lag < 512; lag++) {
            double correlation =
                    lag == 0 ? 1 : Math.sin(Math.PI * 101 * lag / 512) / (101 * Math.sin(Math.PI * lag / 512));
            inBand += 101.0 / 512 * correlation * (Math.asin(correlation) - correlation);
        }
        assertThat(rows.number(0, "sdr_db"))
                .isCloseTo(-Units.db(inBand), within(Studies.fourErrors(rows.number(0, "sdr_ci_db"))));
        assertThat(rows.number(0, "lambda"))
                .isCloseTo(4 / (Math.PI * Math.PI), within(Studies.fourErrors(rows.number(0, "lambda_ci"))));
    }

    /** Fine steps give white noise of a twelfth of their square, so each bit adds 6.02 dB. */
    @ParameterizedTest
    @ValueSource(ints = {6, 7, 8, 12, 16})
    void atAFixedFullScaleEachBitAddsSixDecibels(int bits) {
        double step = 12.0 / (1 << bits);
        Rows rows = Studies.results(SINGLE + "dac_bits: " + bits + "\ndac_step: " + step);
        assertThat(rows.number(0, "sdr_db"))
                .isCloseTo(
                        Units.db(12 / (step * step) * 512 / 100),
                        within(Studies.fourErrors(rows.number(0, "sdr_ci_db"))));
    }

    @Test
    void clippingAndFilteringLowersPeaksStaysInBandAndCountsAsDistortion() {
        Map<String, Table> tables = Studies.tables(
                LINK + "amplifier: ideal\nmetrics: [papr, aclr]\npapr_reduction: {clip_db: 4, iterations: 4}");
        Rows results = Rows.of(tables.get("results"));
        assertThat(results.number(0, "aclr_db")).isGreaterThan(120);
        assertThat(results.number(0, "sdr_db")).isBetween(20.0, 40.0);
        Rows atSeven = Rows.of(tables.get("papr")).where("papr_db", "7");
        assertThat(atSeven.number(0, "input_ccdf")).isGreaterThan(0.5);
        assertThat(atSeven.number(0, "output_ccdf")).isZero();
    }

    @Test
    void aRarelyClippingStageIsMarkedAndImportanceSamplingResolvesIt() {
        String study =
                "antennas: 32\nusers: 2\namplifier: ideal\npapr_reduction: {clip_db: %s, iterations: 1}\ntrials: %s\nsampling: %s";
        Rows few = Studies.results(study.formatted(12, 50, "plain") + "\nsnr_db: 90");
        assertThat(few.text(0, "status")).isEqualTo("unresolved");
        assertThat(few.text(0, "sndr_db")).isEmpty();
        // One round through ideal amplifiers leaves the soft limiter's in-band signal.
        Rows sampled = Studies.results(study.formatted(10.5, 1500, "importance"));
        double expected = Studies.results("antennas: 32\nusers: 2\nibo_db: 10.5\ntrials: 0")
                .number(0, "sdr_refined_db");
        assertThat(sampled.number(0, "sdr_db"))
                .isCloseTo(expected, within(0.05 + Studies.fourErrors(sampled.number(0, "sdr_ci_db"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ideal", "soft-limiter"})
    void anOwnStagesErrorCountsAsDistortionWhateverFollowsIt(String amplifier) {
        Table results = Headroom.study()
                .set("antennas", 19)
                .set("users", 3)
                .set("ibo_db", -2)
                .set("trials", 3)
                .stage("clipper", (samples, antenna, meanPower) -> {
                    for (int at = 0; at < samples.length; at += 2) {
                        double gain = Math.min(1, 1 / Math.hypot(samples[at], samples[at + 1]));
                        samples[at] *= gain;
                        samples[at + 1] *= gain;
                    }
                })
                .sweep(
                        "variant",
                        Map.of("name", "staged", "amplifier", amplifier),
                        Map.of("name", "plain", "own_stage", "none"))
                .run()
                .table("results");
        assertThat(results.number(0, "sdr_db")).isCloseTo(results.number(1, "sdr_db"), within(1e-4));
        assertThat(results.text(0, "closed_form")).contains("custom stage");
    }

    @Test
    void allocatorsDesignForThePredistortedAmplifier() {
        String study =
                "study: allocation\nantennas: 16\nsubcarriers: 50\npath_loss_db: [120, 130]\ntrials: 30\nallocators: [global]\n";
        Rows limiter = Studies.results(study);
        Rows linearised = Studies.results(study + "amplifier: saleh\npredistortion: ideal");
        for (String column : List.of("ibo_db", "sum_rate_measured_bps")) {
            assertThat(linearised.number(0, column)).isCloseTo(limiter.number(0, column), withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dac_step: 0.5|Add dac_bits
            dac_bits: 0|from 1 to 16
            predistortion: {order: 4}|Choose 3 or 5
            predistortion: ideal\\namplifier: {model: memory-polynomial, coefficients: [[1, -0.1], [0.1]]}|taps: 2
            precoder: z3ro|Set users: 1
            receiver.cancellation: cnc|decides only its own
            own_stage: mine|not a known value
            ebn0_db: 3\\nsnr_db: 3|Keep one
            ebn0_db: 3\\nmodulation: gaussian|Use snr_db
            sweep: {variant: [{dac_bits: 3}]}|named settings
            """)
    void whatCannotWorkIsRefusedWithItsRemedy(String settings, String remedy) {
        assertThatThrownBy(() -> Studies.resolve(LINK + settings.replace("\\n", "\n")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy);
    }

    @Test
    void aStageAtItsUsualValuesIsAnotherStudyThanNone() {
        assertThat(Stream.of("", "papr_reduction.iterations: 2", "predistortion.order: 7", "predistortion.taps: 1")
                        .map(key -> Studies.resolve(LINK + key).fingerprint()))
                .doesNotHaveDuplicates();
    }
}
