package org.headroom.internal.config.points;

import java.util.List;
import java.util.function.Predicate;
import org.headroom.internal.base.keys.Conflict;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.ReceiverKeys;
import org.headroom.internal.signal.frontend.Stage;
import org.headroom.internal.study.sweep.SweepPoint;

/** What the rates, the receiver's knowledge and the narrowband waveform rule out. */
final class ConventionConflicts {
    private static final List<Key> OF_OFDM = List.of(
            LinkKeys.SUBCARRIERS, LinkKeys.FFT_SIZE, LinkKeys.SPACING, LinkKeys.CYCLIC_PREFIX, LinkKeys.NULL_DC);

    static final List<Conflict<Draft>> ALL = List.of(
            Conflict.of(
                    "rate trials",
                    "the ergodic or the hardening rate without trials",
                    "those rates are measured on the link.",
                    "Add trials, or use metrics: [rates] for the closed bound.",
                    point -> !point.is(PowerKeys.RATE, "pooled") && !point.isSimulated()),
            Conflict.of(
                    "receiver.channel receiver.gain receiver.cancellation",
                    "a mean channel with a gain per symbol, or with mcnc",
                    "those receivers work from the true channel.",
                    "Use the gain fixed and cnc, or receiver.channel: known.",
                    point -> point.knowsMeanOnly()
                            && (point.is(ReceiverKeys.RECEIVER_GAIN, "per-symbol")
                                    || point.is(ReceiverKeys.CANCELLATION, "mcnc"))),
            Conflict.of(
                    "receiver.channel precoder",
                    "a transmitter function without the fitted gain",
                    "a signal that is no sum of beams has no effective channel for a receiver to know.",
                    "Set receiver.channel: fitted.",
                    point -> point.isSymbolLevel() && !point.fitsGain()),
            Conflict.of(
                    "receiver.channel subcarriers",
                    "a fitted gain on fewer than 8 subcarriers",
                    "a gain that is fitted to so few symbols takes up much of their error.",
                    "Use more subcarriers.",
                    point -> point.fitsGain() && point.grid().subcarriers() < 8),
            Conflict.of(
                    "receiver.channel receiver.cancellation sampling",
                    "a fitted gain with mcnc or importance sampling",
                    "those rest on each symbol arriving through a beam that the receiver knows.",
                    "Use cnc and sampling: plain.",
                    point ->
                            point.fitsGain() && (point.provokesPeaks() || point.is(ReceiverKeys.CANCELLATION, "mcnc"))),
            Conflict.of(
                    "snr_db ebn0_db precoder",
                    "a transmitter function with snr_db or ebn0_db and no spare antenna",
                    "its SNR is taken to be that of zero forcing, which has none here.",
                    "Use transmit_snr_db.",
                    point -> point.isSymbolLevel()
                            && point.users() >= point.antennas()
                            && (point.has(PowerKeys.SNR) || point.has(PowerKeys.EBN0))),
            Conflict.of(
                    "csi_error.doppler_hz channel.file",
                    "ageing of a file's only realisation",
                    "what has changed is taken from another realisation, and the file has one.",
                    "Give more, or csi_error as a number.",
                    point -> point.isAged()
                            && point.channel()
                                    .finite()
                                    .filter(all -> all.realizations() == 1)
                                    .isPresent()),
            narrowband(
                    "subcarriers fft_size subcarrier_spacing_hz cyclic_prefix null_dc",
                    "OFDM's keys",
                    "subcarriers, fft_size, subcarrier_spacing_hz, cyclic_prefix or null_dc",
                    "Use channel_uses and bandwidth_hz.",
                    point -> !point.settings().isSwept(LinkKeys.WAVEFORM)
                            && OF_OFDM.stream().anyMatch(point::has)),
            narrowband(
                    "channel.model",
                    "a channel with delays",
                    "use for a channel with delays or subcarriers",
                    "Use a flat one, such as channel: {model: taps, taps: 1}.",
                    point -> point.channel().isDispersive()),
            narrowband(
                    "metrics",
                    "ACLR, emissions or the adjacent pattern",
                    "adjacent band for aclr, emissions or adjacent-pattern",
                    "Leave those out.",
                    point -> point.lists("aclr") || point.measuresEmissions() || point.lists("adjacent-pattern")),
            narrowband(
                    "sampling",
                    "importance sampling",
                    "sum of subcarriers whose peaks sampling = importance could provoke",
                    "Use sampling: plain.",
                    Draft::provokesPeaks));

    static final Conflict<SweepPoint> FILTERS = Conflict.of(
            "waveform amplifier.model papr_reduction",
            "narrowband with memory or a filter in the front end",
            "the narrowband waveform has no spectrum for papr_reduction, or for an amplifier or a predistorter with taps.",
            "Use a front end without them.",
            point -> point.link().grid().narrowband()
                    && (point.amplifiers().frontEnd().memory() > 0
                            || point.amplifiers().frontEnd().stages().stream().anyMatch(Stage::filters)));

    private ConventionConflicts() {}

    private static Conflict<Draft> narrowband(
            String keys, String what, String lacks, String remedy, Predicate<Draft> holds) {
        return Conflict.of(
                "waveform " + keys,
                "narrowband with " + what,
                "the narrowband waveform has no " + lacks + ".",
                remedy,
                point -> point.grid().narrowband() && holds.test(point));
    }
}
