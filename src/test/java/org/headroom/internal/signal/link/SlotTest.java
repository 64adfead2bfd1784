package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.headroom.Studies;
import org.headroom.internal.base.numeric.Bessel;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several symbols over one channel. Four standard errors: 1 false alarm in 16,000. */
class SlotTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "method: fast",
                "sampling: importance",
                "receiver.gain: per-symbol",
                "network: {sites: 3}",
                "channel: tdl"
            })
    void aSlotMeasuresWhatSingleSymbolsDo(String yaml) {
        Rows rows = Studies.results(
                "antennas: 12\nusers: 3\nsubcarriers: 32\nibo_db: 3\ntrials: 300\nmetrics: [evm]\nsweep: {symbols: [1, 5]}\n"
                        + yaml);
        assertThat(rows.number(1, "sdr_db"))
                .isCloseTo(
                        rows.number(0, "sdr_db"),
                        within(Studies.fourErrors(
                                Math.hypot(rows.number(0, "sdr_ci_db"), rows.number(1, "sdr_ci_db")))));
        assertThat(rows.number(1, "lambda")).isCloseTo(rows.number(0, "lambda"), within(0.02));
    }

    /** Here the channel makes all of the scatter, so more symbols on it narrow nothing. On a fixed channel they narrow it by their root. */
    @ParameterizedTest
    @CsvSource({"'{model: taps, taps: 1}',ideal,1", "line-of-sight,soft-limiter,3"})
    void intervalsCountChannels(String channel, String amplifier, double narrowing) {
        Rows rows = Studies.results(
                "antennas: 2\nusers: 1\nprecoder: mrt\nnormalization: instantaneous\nsubcarriers: 32\nibo_db: 0\ntransmit_snr_db: 40\ntrials: 2000\nsweep: {symbols: [1, 9]}\nchannel: "
                        + channel + "\namplifier: " + amplifier);
        assertThat(rows.number(0, "sndr_ci_db") / rows.number(1, "sndr_ci_db"))
                .isCloseTo(narrowing, withinPercentage(15));
    }

    /** What is left of the estimated channel keeps ZF's array gain, and the rest reaches every user alike. */
    @ParameterizedTest
    @CsvSource({"iid-rayleigh,0", "iid-rayleigh,0.2", "'{model: taps, taps: 4}',0.2"})
    void aMovingChannelLeavesItsBeamsBehind(String channel, double delayMs) {
        Rows rows = Studies.table(
                "antennas: 10\nusers: 2\nsubcarriers: 16\nfft_size: 64\ncyclic_prefix: 16\namplifier: ideal\ntransmit_snr_db: 10\nsymbols: 6\ntrials: 1500\nchannel: "
                        + channel + "\ncsi_error: {doppler_hz: 500, delay_ms: " + delayMs + "}",
                "users");
        double symbolS = 1.25 / 15e3;
        double kept =
                Doubles.generate(6, i -> Math.pow(Bessel.j0(2 * Math.PI * 500 * (delayMs / 1000 + i * symbolS)), 2))
                                .sum()
                        / 6;
        double expected = Units.db((8 * kept + 1 - kept) / 2 / ((1 - kept) / 2 + 0.1));
        assertThat(rows.number(0, "sndr_db"))
                .isCloseTo(expected, within(Studies.fourErrors(rows.number(0, "sndr_ci_db"))));
        assertThat(rows.number(0, "sndr_ci_db")).isLessThan(0.2);
    }

    /** Line of sight through ideal amplifiers is a channel of white noise, so only a block's length matters. */
    @Test
    void aBlockAcrossTheSlotIsAsGoodAsOneOnAsManySubcarriers() {
        Rows rows = Studies.results("""
            {antennas: 1, users: 1, precoder: mrt, channel: line-of-sight, amplifier: ideal, modulation: qpsk, snr_db: 1.2, trials: 1000, coding: {info_bits: 96, coded_bits: 192},
             sweep: {variant: [{name: wide, subcarriers: 96}, {name: long, subcarriers: 12, symbols: 8}]}}
            """);
        double wide = rows.number(0, "bler");
        assertThat(wide).isBetween(0.05, 0.8);
        assertThat(rows.number(1, "bler")).isCloseTo(wide, within(4 * Math.sqrt(2 * wide * (1 - wide) / 1000)));
        assertThat(rows.number(1, "throughput_bps") / (1 - rows.number(1, "bler")))
                .isCloseTo(96 * 15e3 / 8, withinPercentage(1e-6));
    }
}
