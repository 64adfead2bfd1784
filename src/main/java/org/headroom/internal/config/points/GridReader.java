package org.headroom.internal.config.points;

import java.util.Optional;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.vocabulary.EmissionKeys;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.files.channels.ChannelBins;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.study.sweep.StudyKind;

/** Reads the waveform and its numerology. */
record GridReader(Settings settings, StudyKind kind) {
    Grid read(Optional<ChannelBins> bins) {
        return settings.text(LinkKeys.WAVEFORM).equals("narrowband")
                ? Grid.narrowband(settings.count(LinkKeys.CHANNEL_USES), settings.number(LinkKeys.BANDWIDTH))
                : ofdm(bins);
    }

    /** A config may count the empty bins of its channel file among the subcarriers, or leave them out. */
    private Grid ofdm(Optional<ChannelBins> bins) {
        int given = settings.count(
                LinkKeys.SUBCARRIERS, bins.map(own -> own.used().size()).orElse(kind.usualSubcarriers()));
        int subcarriers = bins.filter(own -> own.all() == given)
                .map(own -> own.used().size())
                .orElse(given);
        int size = settings.count(LinkKeys.FFT_SIZE, Integer.highestOneBit(3 * subcarriers - 1) * 2);
        Grid grid = new Grid(
                size,
                subcarriers,
                settings.number(LinkKeys.SPACING),
                settings.count(LinkKeys.CYCLIC_PREFIX, size * 9 / 128),
                (Boolean) settings.value(
                        LinkKeys.NULL_DC, bins.filter(ChannelBins::nullDc).isPresent() && subcarriers < size));
        if (size > Limits.FFT_SIZE) {
            throw settings.error(
                    LinkKeys.SUBCARRIERS,
                    "needs an FFT beyond the limit of " + Limits.FFT_SIZE + " points. Use fewer subcarriers.");
        }
        if (grid.span() > size) {
            throw settings.error(
                    settings.has(LinkKeys.SUBCARRIERS) ? LinkKeys.SUBCARRIERS : LinkKeys.FFT_SIZE,
                    subcarriers + " subcarriers" + (grid.nullDc() ? " and the null at DC" : "")
                            + " do not fit the bins of fft_size = " + size + ". Raise fft_size to about "
                            + 4 * subcarriers + ", or use fewer subcarriers.");
        }
        if (grid.cyclicPrefix() > size) {
            throw settings.error(
                    LinkKeys.CYCLIC_PREFIX, "longer than the symbol. Use at most fft_size = " + size + " samples.");
        }
        if (grid.oversampling() < 3) {
            settings.warn("The oversampling fft_size/subcarriers = " + size + "/" + subcarriers
                    + " is below 3, so out-of-band distortion aliases back into the band.");
        }
        return settings.hasSection("emissions") ? withNeighbours(grid) : grid;
    }

    private Grid withNeighbours(Grid bare) {
        double spacingHz = (Double) settings.optional(EmissionKeys.SPACING).orElse(bare.bandwidthHz());
        if (spacingHz < bare.bandwidthHz() - bare.spacingHz() / 2) {
            throw settings.error(
                    EmissionKeys.SPACING,
                    "the channels would overlap, since the subcarriers take up " + Numbers.plain(bare.bandwidthHz())
                            + " Hz. Give at least that.");
        }
        Grid grid = bare.withNeighboursAt(Math.min(spacingHz, 2.0 * Limits.FFT_SIZE * bare.spacingHz()));
        if (!grid.holdsNeighbours()) {
            boolean spaced = settings.has(EmissionKeys.SPACING);
            throw settings.error(
                    spaced ? EmissionKeys.SPACING : LinkKeys.FFT_SIZE,
                    "the sample rate of " + Numbers.rounded(grid.sampleRateHz() / 1e6, 6)
                            + " MHz is too low to hold the next channel on each side. Raise fft_size to at least "
                            + grid.spanWithNeighbours() + (spaced ? ", or narrow the spacing." : "."));
        }
        return grid;
    }
}
