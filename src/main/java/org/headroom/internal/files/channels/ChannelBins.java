package org.headroom.internal.files.channels;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Remarks;

/**
 * The bins of a measured channel that carry data. Guard bands and DC are stored as zeros or NaN, and nothing is sent on them.
 *
 * @param used from 0, by rising frequency
 * @param all how many the file has
 * @param nullDc whether the empty ones include some at the centre of the band
 */
public record ChannelBins(List<Integer> used, int all, boolean nullDc) {
    /** A bin this far below the median holds noise at most. */
    private static final double FAINT = 1e-3;

    /** Before fftshift, DC comes first and the guard bands meet in the middle. */
    private static boolean isUnshifted(IntPredicate isEmpty, int all) {
        return all >= 8
                && !isEmpty.test(all - 1)
                && isEmpty.test(all / 2)
                && isEmpty.test(all / 2 + 1)
                && (isEmpty.test(0)
                        || (isEmpty.test(all / 2 - all / 16) && isEmpty.test(all / 2 + all / 16) && all >= 32));
    }

    /** {@code energies} has each bin's, and 0 for an empty one. */
    static ChannelBins of(Doubles energies, Dataset data, Remarks remarks) {
        int all = energies.size();
        IntPredicate isEmpty = bin -> energies.get(bin) == 0;
        boolean unshifted = isUnshifted(isEmpty, all);
        List<Integer> order = IntStream.range(0, all)
                .map(place -> unshifted ? (place + (all + 1) / 2) % all : place)
                .boxed()
                .toList();
        int[] places = IntStream.range(0, all)
                .filter(place -> !isEmpty.test(order.get(place)))
                .toArray();
        if (places.length == 0) {
            return new ChannelBins(order, all, false);
        }
        int holes = places[places.length - 1] - places[0] + 1 - places.length;
        boolean nullDc = places.length > 1
                && IntStream.of(places.length / 2, (places.length + 1) / 2)
                        .anyMatch(centre -> places[centre] - places[centre - 1] > 1);
        ChannelBins bins =
                new ChannelBins(Arrays.stream(places).mapToObj(order::get).toList(), all, nullDc);
        if (places.length < all) {
            data.leave(Listing.count(all - places.length, "empty bin") + " ("
                    + Listing.of(
                            IntStream.range(0, all)
                                    .filter(isEmpty)
                                    .mapToObj(bin -> String.valueOf(bin + 1))
                                    .toList(),
                            16)
                    + ")");
        }
        if (unshifted) {
            data.note("bins in the FFT's order, with DC first");
        }
        if (holes > (nullDc ? 1 : 0)) {
            remarks.warn(
                    data.source().file() + ": the band has " + holes
                            + " empty bins within it, and the link leaves at most one empty, at DC. The subcarriers around the others are moved together.");
        }
        double median =
                Statistics.median(bins.used.stream().mapToDouble(energies::get).toArray());
        long faint = bins.used.stream()
                .filter(bin -> energies.get(bin) < FAINT * median)
                .count();
        if (faint > 0) {
            remarks.warn(
                    data.source().file() + ": " + faint
                            + " bins lie over 30 dB below the others, and data is sent on them. If they are guard bins, set them to zero or cut them off.");
        }
        return bins;
    }
}
