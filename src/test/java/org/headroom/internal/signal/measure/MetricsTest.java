package org.headroom.internal.signal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.headroom.Studies;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsTest {
    /** Cho and Yoon's exact bit error rate of Gray-coded square QAM. */
    private static double exactBer(int order, double snr) {
        int side = (int) Math.sqrt(order);
        int bits = Integer.numberOfTrailingZeros(side);
        double sum = 0;
        for (int k = 1; k <= bits; k++) {
            for (int i = 0; i < side - (side >> k); i++) {
                double position = i * Math.pow(2, k - 1) / side;
                sum += ((int) position % 2 == 0 ? 1 : -1)
                        * (Math.pow(2, k - 1) - Math.floor(position + 0.5))
                        * Erf.erfc((2 * i + 1) * Math.sqrt(1.5 * snr / (order - 1)))
                        / side;
            }
        }
        return sum / bits;
    }

    @ParameterizedTest
    @CsvSource({"4,qpsk,7", "16,16qam,12", "64,64qam,15"})
    void errorRatesThroughAnIdealAmplifierAreTheExactOnes(int order, String modulation, double snrDb) {
        Rows rows = Studies.results(
                "antennas: 8\nusers: 3\namplifier: ideal\ntrials: 1000\nmetrics: [ber, ser, evm]\nmodulation: "
                        + modulation + "\nsnr_db: " + snrDb + "\nsweep: {fft_size: [100, 256, 1024]}");
        double snr = Units.ratio(snrDb);
        double perAxis = (1 - 1 / Math.sqrt(order)) * Erf.erfc(Math.sqrt(1.5 * snr / (order - 1)));
        double fourErrorsDb = 4 * 4.35 * Math.sqrt(2 / 300_000.0);
        for (int row = 0; row < rows.size(); row++) {
            assertThat(rows.number(row, "ber"))
                    .isCloseTo(
                            exactBer(order, snr),
                            within(Studies.fourErrors(rows.number(row, "ber_high") - rows.number(row, "ber"))));
            assertThat(rows.number(row, "ser"))
                    .isCloseTo(
                            1 - Math.pow(1 - perAxis, 2),
                            within(Studies.fourErrors(rows.number(row, "ser_high") - rows.number(row, "ser"))));
            assertThat(rows.number(row, "measured_snr_db")).isCloseTo(snrDb, within(fourErrorsDb));
            assertThat(-20 * Math.log10(rows.number(row, "evm_percent") / 100)).isCloseTo(snrDb, within(fourErrorsDb));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "precoder: mrt",
                "precoder: rzf",
                "channel: {correlation: 0.8}",
                "channel: {model: rician, k_factor_db: 3}\nnormalization: instantaneous",
                "channel: {model: tdl, profile: D}\ncsi_error: 0.1"
            })
    void thePowerIsNominalAndTheSnrIsTheOneAskedFor(String setting) {
        Rows users = Studies.table(
                "antennas: 12\nusers: 3\namplifier: ideal\ntrials: 3000\nsubcarriers: 20\nsnr_db: [5, 10, 15]\nmetrics: [evm]\n"
                        + setting,
                "users");
        // Four standard errors of 60,000 noise samples, with room for the estimated array gain.
        assertThat(users.numbers("measured_snr_db")).containsExactly(new double[] {5, 10, 15}, within(0.1));
        assertThat(Studies.results("antennas: 12\nusers: 3\ntrials: 3000\nsubcarriers: 20\nsnr_db: 5\n" + setting)
                        .number(0, "measured_ibo_db"))
                .isCloseTo(6, within(0.05));
    }

    @Test
    void noErrorsStillGiveAnUpperBound() {
        Rows rows = Studies.results(
                "antennas: 8\nusers: 2\nmodulation: qpsk\ntrials: 10\nmetrics: [ber]\namplifier: saleh\nsweep: {channel: [tdl, iid-rayleigh]}");
        assertThat(rows.number(0, "ber")).isZero();
        // No error in ten trials leaves room for 3.69 in ten on average, each with half of its bits wrong.
        assertThat(rows.number(0, "ber_high")).isCloseTo(0.5 * 3.69 / 10, withinPercentage(1));
        // Without fades, a burst is 2·√400 of a trial's 400 bits.
        assertThat(rows.number(1, "ber_high")).isCloseTo(0.1 * 3.69 / 10, withinPercentage(1));
        assertThat(rows.distinct("ber_status")).containsExactly("few-errors");
    }

    /** Two thirds of third-order distortion fall in band and a sixth in each neighbour. */
    @Test
    void aclrOfAWeakCubicFollowsFromItsDistortion() {
        Rows rows = Studies.results(
                "antennas: 16\nusers: 4\nsubcarriers: 600\nfft_size: 4096\ntrials: 30\nibo_db: 15\namplifier: {model: polynomial, coefficients: [1, -0.1]}\nmetrics: [aclr]");
        assertThat(rows.number(0, "aclr_db")).isCloseTo(rows.number(0, "transmit_sdr_db") + Units.db(6), within(0.1));
    }

    /** Without oversampling, the samples of Gaussian symbols are independent. 8000 symbols; four standard errors. */
    @Test
    void paprFollowsTheTextbookDistributionAndIsCutByClipping() {
        Rows curve = Studies.table(
                "antennas: 16\nusers: 8\nprecoder: mrt\nsubcarriers: 1024\nfft_size: 1024\ntrials: 500\nibo_db: 5\nmetrics: [papr]",
                "papr");
        assertThat(curve.where("papr_db", "9").number(0, "input_ccdf"))
                .isCloseTo(1 - Math.pow(1 - Math.exp(-Units.ratio(9)), 1024), within(0.025));
        assertThat(curve.where("papr_db", "6").number(0, "output_ccdf")).isZero();
    }

    @Test
    void underLineOfSightSignalAndDistortionAreBothBeamformed() {
        Map<String, Table> tables = Studies.tables(
                "antennas: 16\nusers: 1\nprecoder: mrt\nibo_db: 2\ntrials: 20\nchannel: {model: line-of-sight, angles_deg: 25}\nmetrics: [beam-pattern]");
        Rows pattern = Rows.of(tables.get("beam-pattern"));
        Rows peak = pattern.where("angle_deg", "25");
        assertThat(peak.number(0, "wanted_db"))
                .isEqualTo(Doubles.of(Statistics.sorted(pattern.numbers("wanted_db")))
                        .max())
                .isCloseTo(Units.db(16 * tables.get("results").number(0, "lambda")), within(1e-4));
        assertThat(peak.number(0, "wanted_db") - peak.number(0, "distortion_db"))
                .isCloseTo(tables.get("results").number(0, "sdr_db"), within(0.01));
    }
}
