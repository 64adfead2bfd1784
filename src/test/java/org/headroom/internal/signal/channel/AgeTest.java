package org.headroom.internal.signal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.Studies;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Bessel;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgeTest {
    /** J₀(1), from Abramowitz and Stegun's table. */
    private static final double CORRELATION = 0.7651976866;

    private static final int DRAWS = 1500;

    private record Pair(Fading now, Fading then, Age age, LinkSetup link) {
        static Pair of(String channel) {
            LinkSetup link = Studies.resolve("antennas: 4\nusers: 2\nsubcarriers: 16\nchannel: " + channel)
                    .study()
                    .point(0)
                    .link();
            Age age = new Age(1, 1);
            return new Pair(
                    link.channel().open(2, 4, link.grid(), KernelChoice.portable()),
                    link.channel().openEarlier(2, 4, link.grid(), KernelChoice.portable(), age),
                    age,
                    link);
        }

        void draw(int trial) {
            age.restart(0, trial);
            now.draw(trial, new RandomStream(1).restart(RandomStream.Purpose.CHANNEL, 0, trial));
            then.draw(trial, new RandomStream(1).restart(RandomStream.Purpose.CHANNEL, 0, trial));
        }
    }

    private static ComplexRows at(Fading fading, int subcarrier) {
        ComplexRows matrix = new ComplexRows(2, 4);
        fading.fill(subcarrier, matrix);
        return matrix;
    }

    @Test
    void besselMatchesTheTables() {
        assertThat(Bessel.j0(1)).isCloseTo(CORRELATION, within(1e-9));
        assertThat(Bessel.j0(2.404825557695773)).isCloseTo(0, within(1e-12));
        assertThat(Bessel.j0(100)).isCloseTo(0.0199858503, within(1e-9));
    }

    /** A draw's product has a deviation of at most 1, so the bound is four standard errors. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "iid-rayleigh",
                "rician",
                "{model: line-of-sight, carrier_ghz: 1}",
                "{model: tdl, profile: D}",
                "{model: taps, taps: 2, correlation: 0.7}",
                "cdl"
            })
    void everyModelKeepsItsPowerAndTheCorrelationOfJakes(String channel) {
        Pair pair = Pair.of(channel);
        double cross = 0;
        double power = 0;
        for (int trial = 0; trial < DRAWS; trial++) {
            pair.draw(trial);
            ComplexRows earlier = at(pair.then, 3);
            cross += at(pair.now, 3).correlate(earlier, 1).getReal() / 4 / DRAWS;
            power += earlier.correlate(earlier, 1).getReal() / 4 / DRAWS;
        }
        assertThat(cross).isCloseTo(CORRELATION, within(4 / Math.sqrt(DRAWS)));
        assertThat(power).isCloseTo(1, within(4 / Math.sqrt(DRAWS)));
    }

    @Test
    void theErrorOfAFlatChannelIsFlat() {
        Pair pair = Pair.of("{model: taps, taps: 1}");
        pair.draw(0);
        assertThat(at(pair.then, 15).data)
                .containsExactly(at(pair.then, 0).data, within(1e-6f))
                .isNotEqualTo(at(pair.now, 15).data);
    }

    @Test
    void aRayOnlyTurns() {
        Pair pair = Pair.of("line-of-sight");
        pair.draw(0);
        Complex product = at(pair.now, 0).correlate(at(pair.then, 0), 0);
        assertThat(product.norm()).isCloseTo(4, within(1e-5));
        assertThat(Math.abs(product.getArgument())).isBetween(1e-3, 1.0);
    }

    @Test
    void aFileAgesTowardsAnotherOfItsRealisations() {
        StoredChannel file = new StoredChannel(new float[] {1, 0, 0, 1}, 2, 1, 1, 1);
        Age age = new Age(1, 1);
        Grid grid = new Grid(4, 1, 15e3, 0, false);
        Fading earlier = file.openEarlier(1, 1, grid, KernelChoice.portable(), age);
        ComplexRows h = new ComplexRows(1, 1);
        age.restart(0, 0);
        earlier.draw(0, new RandomStream(1));
        earlier.fill(0, h);
        assertThat(Statistics.sorted(new double[] {h.re(0, 0), h.im(0, 0)}))
                .containsExactly(new double[] {Math.sqrt(1 - CORRELATION * CORRELATION), CORRELATION}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"zf,0", "mrt,0", "zf,0.1"})
    void underIndependentFadingItIsACsiError(String precoder, double estimation) {
        String link = "antennas: 12\nusers: 3\nsubcarriers: 32\nibo_db: 3\ntrials: 300\nprecoder: " + precoder
                + "\ncsi_error: ";
        Rows aged = Studies.results(
                link + estimation + "\ncsi_error.delay_ms: 1\ncsi_error.doppler_hz: " + 1000 / (2 * Math.PI));
        Rows noisy = Studies.results(link + (1 - CORRELATION * CORRELATION * (1 - estimation)) + "\nseed: 2");
        assertThat(aged.number(0, "sdr_db"))
                .isCloseTo(
                        noisy.number(0, "sdr_db"),
                        within(Studies.fourErrors(
                                Math.hypot(aged.number(0, "sdr_ci_db"), noisy.number(0, "sdr_ci_db")))));
        assertThat(aged.number(0, "sdr_refined_db")).isCloseTo(noisy.number(0, "sdr_refined_db"), within(1e-6));
    }

    @Test
    void beamsFromAnOldEstimateStillSendTheirPower() {
        Rows rows = Studies.results(
                "antennas: 12\nusers: 3\nsubcarriers: 16\nibo_db: 3\ntrials: 600\nchannel: {model: rician, k_factor_db: 0}\npath_loss_db: 130\ncsi_error: {doppler_hz: 200, delay_ms: 1, pilots: 8}");
        assertThat(rows.number(0, "measured_ibo_db")).isCloseTo(3, within(0.1));
    }
}
