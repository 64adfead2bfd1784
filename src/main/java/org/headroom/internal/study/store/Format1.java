package org.headroom.internal.study.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.headroom.api.Amplifier;
import org.headroom.internal.base.io.Digests;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.measure.Layout;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;

/**
 * All that stored sums have depended on since format 1, besides the random streams and the probes' own terms. None of
 * it may change: {@code src/test/resources/format-1} would then no longer resume or merge. The formulas began as
 * estimates of time and memory, and are kept as they were whatever a trial now costs.
 */
public final class Format1 {

    private static final double UNIT_NANOSECONDS = 8e6;
    private static final int MOST_UNIT_TRIALS = 16;
    private static final int MOST_GROUP_VARIANTS = 96;
    private static final long MOST_GROUP_BYTES = 384L << 20;

    /** These blocks come first, in this order and with these lengths. Those of later probes follow by name. */
    private static final List<Map.Entry<String, ToIntFunction<LinkSetup>>> BLOCKS = List.of(
            Map.entry("counts", link -> 3),
            Map.entry("emission", link -> 20),
            Map.entry("reception", link -> 28 * (link.users() + 1)),
            Map.entry("decisions", link -> 10 * (link.users() + 1)),
            Map.entry("constellation", link -> 2000),
            Map.entry("spectrum", link -> link.grid().fftSize()),
            Map.entry("papr", link -> 402),
            Map.entry("beam-pattern", link -> 1444),
            Map.entry("adjacent-pattern", link -> 722),
            Map.entry("blocks", link -> 9 * (link.users() + 1)),
            Map.entry("cancellation", link -> 14),
            Map.entry("consumption", link -> 9),
            Map.entry("mutual-information", link -> 3 * (link.users() + 1)));

    private Format1() {}

    /** The gain that all stored errors are taken against: the amplifier's for a sample of mean power. */
    public static Pivot pivot(Amplifier amplifier, double backOff) {
        return Pivot.polar(amplifier.gain(1 / backOff), amplifier.phase(1 / backOff));
    }

    /** Puts the probes' blocks in their stored order. */
    public static Layout layout(LinkSetup link, List<Probe> probes) {
        List<String> pinned = BLOCKS.stream().map(Map.Entry::getKey).toList();
        for (Probe probe : probes) {
            int at = pinned.indexOf(probe.name());
            if (at >= 0 && BLOCKS.get(at).getValue().applyAsInt(link) != probe.size(link)) {
                throw new IllegalStateException("The block " + probe.name() + " no longer has the length of format 1.");
            }
        }
        return new Layout(
                link,
                probes.stream()
                        .sorted(Comparator.<Probe>comparingInt(probe ->
                                        pinned.contains(probe.name()) ? pinned.indexOf(probe.name()) : pinned.size())
                                .thenComparing(Probe::name))
                        .toList());
    }

    /** The nanoseconds that a plain trial is taken to cost. */
    private static double nominalCost(LinkSetup link) {
        int users = link.users();
        double entries = (double) link.grid().subcarriers() * users * padded(link);
        double samples = (double) link.grid().fftSize() * padded(link);
        double solves = (double) link.grid().subcarriers() * users * users;
        return 5000
                + entries * (2 + users / 25.0)
                + solves * (4 + users / 8.0)
                + samples * 6
                + (samples + entries / 4 + solves);
    }

    /** The trials in a full work unit, which are summed in order: a power of two. */
    public static int unitSize(LinkSetup link) {
        return Integer.highestOneBit(
                (int) Math.max(1, Math.min(MOST_UNIT_TRIALS, UNIT_NANOSECONDS / nominalCost(link))));
    }

    /** The trials that are handed out at once: a unit, or a part of one where a slot, or a map of many cells, makes each trial long. */
    public static int stepSize(Layout layout) {
        LinkSetup link = layout.setup();
        double products = (double) layout.size() * link.grid().subcarriers() * padded(link);
        return Integer.highestOneBit((int) Math.max(
                1,
                Math.min(
                        Math.min(
                                unitSize(link),
                                16
                                        * UNIT_NANOSECONDS
                                        / nominalCost(link)
                                        / link.slot().sent()),
                        0x1p32 / products / link.slot().symbols())));
    }

    /** How many operating points are simulated together. The groups decide which trials fall to which shard. */
    public static long groupRoom(LinkSetup link) {
        long users = link.users();
        long subcarriers = link.grid().subcarriers();
        long samples = link.grid().fftSize();
        long waveforms = link.keepsWaveform() ? 2 * rowBytes(link, samples) + 32 * samples * users : 0;
        long bytes = 2 * rowBytes(link, subcarriers)
                + 64 * subcarriers * users
                + 64 * users * users
                + 4 * rowBytes(link, users)
                + waveforms * (link.needs().contains(Need.WAVEFORM) ? link.arrays() : 1);
        return Math.min(
                MOST_GROUP_VARIANTS, MOST_GROUP_BYTES / bytes / link.slot().sent());
    }

    private static long padded(LinkSetup link) {
        return (link.antennas() + 15L) / 16 * 16;
    }

    private static long rowBytes(LinkSetup link, long rows) {
        return 8 * rows * padded(link) + 128;
    }

    /**
     * A hash of nested maps, lists, numbers and text. Data files count by their contents.
     *
     * @param files receives the hash of each data file
     */
    public static long hash(Object tree, Map<Path, String> files) {
        MessageDigest digest = Digests.sha256();
        add(tree, digest, files);
        return ByteBuffer.wrap(digest.digest()).getLong();
    }

    private static void add(Object value, MessageDigest digest, Map<Path, String> files) {
        if (value instanceof Map<?, ?> map) {
            add(
                    map.entrySet().stream()
                            .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
                            .map(entry -> List.of(entry.getKey(), entry.getValue()))
                            .toList(),
                    digest,
                    files);
        } else if (value instanceof List<?> items) {
            add("list of " + items.size(), digest, files);
            items.forEach(item -> add(item, digest, files));
        } else if (value instanceof Doubles numbers) {
            add(numbers.stream().boxed().toList(), digest, files);
        } else {
            String text = value instanceof Path file
                    ? files.computeIfAbsent(file, Digests::of)
                    : value instanceof Double number ? Numbers.exact(number) : value.toString();
            digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
        }
    }

    /** A hash of a hash and one more number: the finaliser of SplitMix64 over both. */
    public static long mix(long hash, long number) {
        long mixed = hash * 0x9e3779b97f4a7c15L + number;
        mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    public static long mix(long hash, Doubles numbers) {
        long mixed = mix(hash, numbers.size());
        for (int i = 0; i < numbers.size(); i++) {
            mixed = mix(mixed, Double.doubleToLongBits(numbers.get(i)));
        }
        return mixed;
    }
}
