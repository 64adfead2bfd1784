package org.headroom.internal.theory.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.headroom.Studies;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.Polynomial;
import org.headroom.internal.signal.amplifier.PolynomialAmplifier;
import org.headroom.internal.signal.amplifier.Rapp;
import org.headroom.internal.signal.amplifier.Saleh;
import org.headroom.internal.signal.amplifier.SoftLimiter;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TheoryTest {
    private static final Grid NARROW = new Grid(512, 100, 15e3, 0, false);

    @Test
    void matchesTheReferenceTable() {
        Rows rows = Studies.reference("amplifier");
        assertThat(rows.size()).isEqualTo(20);
        for (int row = 0; row < rows.size(); row++) {
            AmplifierModel amplifier = rows.text(row, "amplifier").equals("rapp2") ? new Rapp(2) : new SoftLimiter();
            double backOff = Units.ratio(rows.number(row, "ibo_db"));
            Characteristic curve = new Characteristic(amplifier, NARROW);
            for (Bussgang split : List.of(curve.bussgang(backOff), new Envelope(amplifier, backOff).bussgang())) {
                assertThat(split.lambda()).isCloseTo(rows.number(row, "lambda"), withinPercentage(1e-4));
                assertThat(split.distortion()).isCloseTo(rows.number(row, "c"), withinPercentage(1e-4));
            }
            assertThat(curve.inBandFraction(backOff)).isCloseTo(rows.number(row, "eta_512_100"), within(2e-4));
            assertThat(new InBandFraction(new Grid(4096, 1200, 15e3, 0, false)).of(amplifier, backOff))
                    .isCloseTo(rows.number(row, "eta_4096_1200"), within(2e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-33.3, -7.77, 0.25, 5.1, 12.9, 31.4})
    void interpolationAddsLittleError(double iboDb) {
        double backOff = Units.ratio(iboDb);
        for (AmplifierModel amplifier : List.of(new Rapp(2), new Rapp(3.5, 0.3, 1, 2), new Saleh(1.15, 4, 9.1))) {
            Characteristic curve = new Characteristic(amplifier, NARROW);
            assertThat(curve.bussgang(backOff).lambda())
                    .isCloseTo(Bussgang.of(amplifier, backOff).lambda(), withinPercentage(1e-4));
            assertThat(curve.bussgang(backOff).distortion())
                    .isCloseTo(Bussgang.of(amplifier, backOff).distortion(), withinPercentage(1e-4));
            assertThat(curve.inBandFraction(backOff))
                    .isCloseTo(new InBandFraction(NARROW).of(amplifier, backOff), within(1e-6));
        }
    }

    /** For G = 1 + a·u, λ = |1 + 2a/Ψ|² and c = 2|a|²/Ψ², and all distortion is of third order. */
    @Test
    void aCubicHasItsClosedForm() {
        AmplifierModel cubic = new PolynomialAmplifier(new Polynomial(List.of(Doubles.of(1, 0, -0.3, 0.4)), 1e6));
        assertThat(Bussgang.of(cubic, 10).lambda()).isCloseTo(0.94 * 0.94 + 0.08 * 0.08, within(1e-10));
        assertThat(Bussgang.of(cubic, 10).distortion()).isCloseTo(0.005, within(1e-10));
        assertThat(new InBandFraction(NARROW).of(cubic, 10)).isCloseTo(2.0 / 3, within(1e-4));
        assertThat(new InBandFraction(new Grid(64, 64, 1, 0, false)).of(new SoftLimiter(), 1))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void theSoftLimiterTendsToAHardLimiter() {
        assertThat(Bussgang.softLimiter(1e-12).lambda()).isCloseTo(Math.PI / 4 * 1e-12, withinPercentage(1e-6));
        assertThat(Bussgang.softLimiter(1e-12).distortion())
                .isCloseTo((1 - Math.PI / 4) * 1e-12, withinPercentage(1e-6));
    }

    /** Where the expansion was not derived or tried: unequal shares, AM/PM, and a gain for each symbol. */
    @ParameterizedTest
    @ValueSource(strings = {"soft-limiter", "{model: rapp, am_pm_deg: 40}"})
    void theRefinedFormIsTheSimulatedOneForEveryUser(String amplifier) {
        Rows users = Studies.table(
                "antennas: 48\nusers: 3\npower_shares: [20, 3, 1]\nmodulation: 16qam\ntrials: 500\namplifier: "
                        + amplifier + "\nsweep: {receiver.gain: [fixed, per-symbol], ibo_db: [-10, 0, 4]}",
                "users");
        for (int row = 0; row < users.size(); row++) {
            assertThat(users.number(row, "sdr_error_refined_db"))
                    .isCloseTo(0, within(0.05 + Studies.fourErrors(users.number(row, "sdr_ci_db"))));
        }
    }
}
