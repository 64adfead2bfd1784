package org.headroom.internal.signal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntToDoubleFunction;
import org.headroom.Studies;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelTest {
    private static final Grid GRID = new Grid(512, 100, 15e3, 36, false);

    private static ChannelModel model(String channel) {
        return Studies.resolve("antennas: 4\nusers: 2\nchannel: " + channel)
                .study()
                .point(0)
                .link()
                .channel();
    }

    /** The mean over 20,000 draws of h[first subcarrier, antenna 0]·h[other subcarrier, other antenna]*. */
    private static Complex correlation(ChannelModel model, int subcarrier, int antenna) {
        Fading fading = model.open(2, 4, GRID, KernelChoice.best());
        ComplexRows first = new ComplexRows(2, 4);
        ComplexRows second = subcarrier == 0 ? first : new ComplexRows(2, 4);
        Complex sum = Complex.ZERO;
        for (int trial = 0; trial < 20_000; trial++) {
            fading.draw(trial, new RandomStream(1).restart(RandomStream.Purpose.CHANNEL, 0, trial));
            fading.fill(0, first);
            fading.fill(subcarrier, second);
            sum = sum.add(new Complex(first.re(1, 0), first.im(1, 0))
                    .multiply(new Complex(second.re(1, antenna), -second.im(1, antenna))));
        }
        return sum.divide(20_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "iid-rayleigh",
                "{correlation: 0.9}",
                "rician",
                "line-of-sight",
                "{model: taps, taps: 5}",
                "{model: tdl, profile: C}",
                "{model: tdl, profile: E, correlation: 0.5}"
            })
    void everyModelHasUnitMeanGain(String channel) {
        assertThat(correlation(model(channel), 0, 0).getReal()).isCloseTo(1, within(0.03));
    }

    @Test
    void correlationsAreTheConfiguredOnes() {
        assertThat(correlation(model("{correlation: 0.8}"), 0, 3)
                        .subtract(0.512)
                        .norm())
                .isLessThan(0.03);
        assertThat(correlation(model("iid-rayleigh"), 1, 0).norm()).isLessThan(0.03);
        // A K-factor of 0 dB leaves half the power in a wave that turns by a quarter from one antenna to the next.
        assertThat(correlation(model("{model: rician, k_factor_db: 0, angles_deg: [0, 30]}"), 1, 1)
                        .subtract(new Complex(0, -0.5))
                        .norm())
                .isLessThan(0.03);
        Complex twoTaps =
                new Complex(0, 2 * Math.PI * 10 * 15e3 * 1e-6).exp().add(1).divide(2);
        assertThat(correlation(model("{model: taps, delays_ns: [0, 1000]}"), 10, 0)
                        .subtract(twoTaps)
                        .norm())
                .isLessThan(0.03);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "B", "C", "D", "E"})
    void aTdlProfileHasTheConfiguredDelaySpread(String profile) {
        TappedChannel taps = (TappedChannel) model("{model: tdl, delay_spread_ns: 300, profile: " + profile + "}");
        IntToDoubleFunction moment = order -> Doubles.generate(
                        taps.powers().size(),
                        i -> taps.powers().get(i) * Math.pow(taps.delaysS().get(i), order))
                .sum();
        assertThat(Math.sqrt(moment.applyAsDouble(2) - Math.pow(moment.applyAsDouble(1), 2)))
                .isCloseTo(300e-9, withinPercentage(1));
    }

    @Test
    @Tag("slow")
    void antennasHelpAgainstDistortionUnderFadingButNotUnderLineOfSight() {
        Rows rows = Studies.results(
                "users: 1\nprecoder: mrt\nnormalization: instantaneous\nibo_db: 3\ntrials: 3000\nsweep: {channel: [line-of-sight, iid-rayleigh], antennas: [1, 2, 4, 8, 16, 32, 64]}");
        Doubles direct = Doubles.of(rows.where("channel", "line-of-sight").numbers("sdr_db"));
        assertThat(direct.max() - direct.min()).isLessThan(0.1);
        Rows faded = rows.where("channel", "iid-rayleigh");
        for (int row = 1; row < faded.size(); row++) {
            assertThat(faded.number(row, "sdr_db") - faded.number(row - 1, "sdr_db"))
                    .isCloseTo(
                            Units.db(2),
                            within(Studies.fourErrors(
                                    Math.hypot(faded.number(row, "sdr_ci_db"), faded.number(row - 1, "sdr_ci_db")))));
        }
        assertThat(rows.distinct("closed_form")).containsExactly("fading is not i.i.d. Rayleigh", "applies");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{model: tdl, profile: A, delay_spread_ns: 400}",
                "{model: tdl, profile: D, delay_spread_ns: 300}",
                "{model: taps, taps: 7}"
            })
    void timeAndFrequencyDomainsAgreeOnlyWithALongEnoughPrefix(String channel) {
        String yaml = "antennas: 12\nusers: 2\nibo_db: 5\ntrials: 10\nchannel: " + channel
                + "\nsweep: {cyclic_prefix: [36, 2], channel.domain: [frequency, time]}";
        double[] sdr = Studies.results(yaml).numbers("sdr_db");
        assertThat(sdr[1]).isCloseTo(sdr[0], within(1e-4));
        assertThat(sdr[3]).isLessThan(sdr[2] - 0.1);
        assertThat(Studies.resolve(yaml).warnings())
                .anyMatch(warning -> warning.contains("cyclic_prefix = 2") && warning.contains("interfere"));
    }
}
