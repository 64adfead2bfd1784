package org.headroom.internal.signal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
    private static final String ARRAY = "antennas: 16\nusers: 4\nmodulation: gaussian\ntrials: 500\n";

    /** One antenna without fading, whose error the user gets whole. */
    private static final String SINGLE =
            "antennas: 1\nusers: 1\nprecoder: mrt\nchannel: line-of-sight\namplifier: ideal\ntrials: 400\n";

    private static final String ALL = """
            iq_imbalance: {image_db: -25, spread: true}
            phase_noise: {linewidth_hz: 40}
            crosstalk: {neighbours_db: -22, phase_deg: 30}
            additive_evm_percent: 6
            reciprocity_error: {gain_db: 0.4, phase_deg: 3}
            """;

    /** The mask of a line 75 Hz wide, which is that width over 2π·f². */
    private static final String LORENTZIAN = "mask: [[0.01, 50], [1, 10.77], [1e7, -129.23]]";

    private static void assertSdr(Rows rows, double expectedDb, double slackDb) {
        assertThat(rows.number(0, "sdr_db"))
                .isCloseTo(expectedDb, within(slackDb + Studies.fourErrors(rows.number(0, "sdr_ci_db"))));
    }

    /** The values are those of a separate link in NumPy, to about 0.1 dB. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ideal | additive_evm_percent: 10 | 24.8",
                "ideal | reciprocity_error: {gain_db: 0.5, phase_deg: 5} | 23.95",
                "ideal | iq_imbalance: {image_db: -25} | 29.8",
                "ideal | crosstalk: {neighbours_db: -20} | 22.1",
                "soft-limiter | crosstalk: {neighbours_db: -20} | 19.85",
                "ideal | phase_noise: {linewidth_hz: 75} | 22.5"
            })
    void eachPartGivesTheSdrOfAPlainLink(String amplifier, String part, double sdrDb) {
        Rows rows = Studies.results(ARRAY + "ibo_db: 3\namplifier: " + amplifier + "\n" + part);
        assertSdr(rows, sdrDb, 0.1);
        assertThat(rows.text(0, "closed_form")).isNotEqualTo("applies");
    }

    /** A walk of variance v in a symbol has v/3 in its mean, which reaches the user whole, and v/6 around it, which the array gain of 3 lessens. */
    @Test
    void aSharedOscillatorsCommonPhaseIsBeamedUnlessTheReceiverTracksIt() {
        String study = ARRAY + "amplifier: ideal\nphase_noise: {linewidth_hz: 75, oscillator: shared}\n";
        double variance = 2 * Math.PI * 75 / 15e3;
        assertSdr(Studies.results(study), -Units.db(variance / 3 + variance / 18), 0.1);
        assertSdr(Studies.results(study + "receiver.gain: per-symbol"), -Units.db(variance / 18), 0.2);
    }

    /** The mean of exp(jφ) is exp(−Var φ/2) at each sample. */
    @ParameterizedTest
    @ValueSource(strings = {"linewidth_hz: 75", LORENTZIAN})
    void thePhaseRunsOnThroughTheSlotAndItsPrefixes(String noise) {
        Rows rows = Studies.results(SINGLE.replace("400", "700")
                + "symbols: 8\nfft_size: 512\ncyclic_prefix: 256\nphase_noise: {" + noise + "}");
        double mean = IntStream.range(0, 8 * 512)
                .mapToDouble(i -> Math.exp(-Math.PI * 75 / 15e3 * (i + 256 * Math.floorDiv(i, 512)) / 512))
                .average()
                .orElseThrow();
        assertThat(rows.number(0, "lambda"))
                .isCloseTo(mean * mean, within(Studies.fourErrors(rows.number(0, "lambda_ci"))));
        assertThat(rows.number(0, "lambda_ci")).isLessThan(0.02);
    }

    /** Each of 100 subcarriers gets the mask's level from every one; taking the slow part from its start counts 7 bins twice. */
    @Test
    void aLevelMaskLeavesItsLevelTimesTheBand() {
        assertSdr(Studies.results(SINGLE + "phase_noise.mask: [[1e3, -90]]"), 90 - Units.db(107 * 15e3), 0.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -10, -20, 5})
    void aMasksVarianceIsItsIntegral(double dbPerDecade) {
        PhaseMask mask = new PhaseMask(Doubles.of(10, 1000), Doubles.of(-60, -60 + 2 * dbPerDecade));
        double sum = IntStream.range(0, 200_000)
                .mapToDouble(i ->
                        1e-6 * Math.pow(Math.max(10, Math.min(1000, (i + 0.5) / 100)) / 10, dbPerDecade / 10) / 100)
                .sum();
        assertThat(mask.variance(0, 2000)).isCloseTo(2 * sum, withinPercentage(0.01));
    }

    /** The image is (1 − 2g·cos φ + g²)/(1 + 2g·cos φ + g²). */
    @Test
    void theBranchesGainAndPhaseGiveTheUsualImage() {
        double gain = Math.pow(10, 1.0 / 20);
        double cross = 2 * gain * Math.cos(Math.toRadians(5));
        assertSdr(
                Studies.results(SINGLE + "subcarriers: 101\niq_imbalance: {gain_db: 1, phase_deg: 5}"),
                Units.db((1 + cross + gain * gain) / (1 - cross + gain * gain)),
                0);
    }

    /** On a flat channel in line of sight, equal images add up at the user as the signal does, and spread ones do not. */
    @Test
    void aSpreadOfTheImbalanceBringsBackTheArrayGain() {
        String study = SINGLE.replace("antennas: 1", "antennas: 64")
                + "channel.angles_deg: 0\nsubcarriers: 101\niq_imbalance.image_db: -25\n";
        assertSdr(Studies.results(study), 25, 0);
        assertThat(Studies.results(study + "iq_imbalance.spread: true").number(0, "sdr_db"))
                .isGreaterThan(25 + 10);
    }

    @Test
    void addedDistortionFollowsTheAmplifiersOutput() {
        String study = SINGLE.replace("ideal", "soft-limiter") + "ibo_db: -3\n";
        double own = Units.ratio(-Studies.results(study).number(0, "sdr_db"));
        double lambda = Studies.results(study).number(0, "lambda");
        double output = 1 - Math.exp(-Units.ratio(-3));
        assertSdr(Studies.results(study + "additive_evm_percent: 30"), -Units.db(own + 0.09 * output / lambda), 0.05);
    }

    @Test
    void neighboursFollowTheGeometry() {
        List<Doubles> panel = IntStream.range(0, 12)
                .mapToObj(m -> Doubles.of(0, 0.5 * (m % 4), 2.0 * Math.floorDiv(m, 4)))
                .toList();
        List<Doubles> circle = IntStream.range(0, 8)
                .mapToObj(m -> Doubles.of(Math.cos(Math.PI * m / 4), Math.sin(Math.PI * m / 4), 0))
                .toList();
        assertThat(Crosstalk.neighbours(panel, 5)).containsExactly(1, 4, 6, 9);
        assertThat(Crosstalk.neighbours(panel, 3)).containsExactly(2, 7);
        assertThat(Crosstalk.neighbours(circle, 0)).containsExactly(1, 7);
    }

    /** A panel of 8 by 4 has 52 pairs of neighbours, and a line of 32 has 31. */
    @Test
    void crosstalkCrossesBlocksOfAntennasAndTakesTheArraysShape() {
        String study = ARRAY.replace("16", "32") + "amplifier: ideal\ncrosstalk.neighbours_db: -30\n";
        assertThat(Studies.results(study).number(0, "transmit_sdr_db"))
                .isCloseTo(30 - Units.db(62.0 / 32), within(0.03));
        assertThat(Studies.results(study + "array.rows: 4").number(0, "transmit_sdr_db"))
                .isCloseTo(30 - Units.db(104.0 / 32), within(0.03));
    }

    @Test
    void partsAtZeroAreNotInTheChain() {
        String zeros =
                "iq_imbalance: {gain_db: 0, phase_deg: 0}\nphase_noise.linewidth_hz: 0\nadditive_evm_percent: 0\nreciprocity_error: {gain_db: 0, phase_deg: 0}";
        Rows plain = Studies.results(ARRAY + "ibo_db: 2\n");
        Rows rows = Studies.results(ARRAY + "ibo_db: 2\n" + zeros);
        for (String column : List.of("sdr_db", "sdr_ci_db", "closed_form", "sdr_refined_db")) {
            assertThat(rows.text(0, column)).isEqualTo(plain.text(0, column));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "symbols: 3",
                "channel: {model: taps, taps: 3, domain: time}",
                "network: {sites: 3}",
                "schedule.groups: 2",
                "sampling: importance"
            })
    void aPointsDrawsDoNotDependOnItsSweep(String feature) {
        String study = "antennas: 20\nusers: 4\ntrials: 12\n" + ALL + feature;
        Rows alone = Studies.results(study + "\nibo_db: 8");
        Rows swept = Studies.results(study + "\nsweep: {ibo_db: [2, 8]}");
        assertThat(alone.number(0, "lambda")).isBetween(0.5, 1.1);
        assertThat(swept.text(1, "lambda")).isEqualTo(alone.text(0, "lambda"));
        assertThat(swept.text(1, "sdr_db")).isEqualTo(alone.text(0, "sdr_db"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cnc", "mcnc"})
    void aReceiverCannotCancelWhatItDoesNotKnow(String kind) {
        Rows rows = Studies.results(
                "antennas: 4\nusers: 1\nprecoder: mrt\nmodulation: qpsk\namplifier: ideal\ntrials: 50\nsnr_db: 40\nreceiver.cancellation: "
                        + kind + "\n" + ALL);
        assertThat(rows.number(0, "cancelled_sndr_db")).isCloseTo(rows.number(0, "sndr_db"), within(0.3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "phase_noise.mask: [[1e5, -100], [1e3, -80]] | rising order",
                "phase_noise.mask: [1e3, -80] | takes pairs",
                "phase_noise.mask: [[-80, 1e3]] | out of range",
                "phase_noise: {linewidth_hz: 5, mask: [[1, -20]]} | Keep one",
                "phase_noise.oscillator: shared | has no noise",
                "iq_imbalance: {image_db: -30, gain_db: 1} | Give either",
                "iq_imbalance.image_db: 30 | out of range",
                "iq_imbalance.spread: true | no imbalance",
                "crosstalk.phase_deg: 10 | Add crosstalk.neighbours_db"
            })
    void mistakesAreNamed(String setting, String message) {
        assertThatThrownBy(() -> Studies.resolve(ARRAY + setting))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
