package org.headroom.internal.files.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.text.Numbers;

/** One SigMF recording. Its segments are laid out in time as they declare, with NaN in the gaps between them. */
final class SigmfRecording {
    private static final Pattern DATATYPE =
            Pattern.compile("c(?:([iu])(8)(?:_[lb]e)?|(f(?=32|64)|[iu](?=16|32))(\\d\\d)_([lb])e)");
    /** How far a time stamp may be off, beyond its own last digit, before it declares a gap. */
    private static final double JITTER_S = 1e-3;

    private final Node metadata;
    private final RawNumbers numbers;
    private final int channels;
    private final List<Segment> segments = new ArrayList<>();
    private final long samples;

    /** {@code first} counts the stored samples, and {@code time} those that passed. */
    private record Segment(long headerBytes, long first, long time) {}

    /** {@code data} names the samples for messages, and {@code bytes} is their size. */
    SigmfRecording(Node metadata, String data, long bytes) {
        this.metadata = metadata;
        Node global = metadata.get("global");
        Matcher type = DATATYPE.matcher(global.get("core:datatype").text());
        if (!type.matches()) {
            throw global.get("core:datatype")
                    .error("core:datatype", "not a complex sample type. Record I and Q, such as cf32_le or ci16_le.");
        }
        boolean single = type.group(1) != null;
        numbers = new RawNumbers(
                type.group(single ? 1 : 3).charAt(0),
                Integer.parseInt(type.group(single ? 2 : 4)) / 8,
                true,
                "b".equals(type.group(5)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        channels = Math.toIntExact(Math.max(1, count(global, "core:num_channels", 1)));
        readSegments(
                metadata.get("captures").items().stream().filter(Node::isMap).toList());
        long size = bytes
                - segments.stream().mapToLong(Segment::headerBytes).sum()
                - count(global, "core:trailing_bytes", 0);
        samples = size / channels / numbers.bytes();
        if (size <= 0 || size % ((long) channels * numbers.bytes()) != 0 || last().first > samples) {
            throw new InputException(data + ": does not hold a whole number of " + type.group()
                    + " samples for all its segments. Check core:datatype, or export it again.");
        }
        Limits.requireShortGaps(data, samples, (double) span());
    }

    private Segment last() {
        return segments.get(segments.size() - 1);
    }

    private long span() {
        return last().time + samples - last().first;
    }

    private void readSegments(List<Node> captures) {
        long offset = count(metadata.get("global"), "core:offset", 0);
        segments.add(new Segment(captures.isEmpty() ? 0 : count(captures.get(0), "core:header_bytes", 0), 0, 0));
        for (int i = 1; i < captures.size(); i++) {
            Node before = captures.get(i - 1);
            Node capture = captures.get(i);
            long start = count(capture, "core:sample_start", 0);
            long earlier = count(before, "core:sample_start", 0);
            requireSameFrequency(captures.subList(0, i), capture);
            long gap = capture.get("core:global_index").isNull()
                    ? gapByClock(before, capture, start - earlier)
                    : count(capture, "core:global_index", 0)
                            - count(before, "core:global_index", earlier - last().first + last().time)
                            - (start - earlier);
            long first = start - (count(captures.get(0), "core:sample_start", 0) >= offset ? offset : 0);
            if (gap < 0 || first < last().first) {
                throw capture.error(
                        "captures",
                        "this segment starts before the previous one ends. Correct core:sample_start and core:global_index, or export one segment alone.");
            }
            segments.add(new Segment(
                    count(capture, "core:header_bytes", 0), first, last().time + first - last().first + gap));
        }
    }

    private static void requireSameFrequency(List<Node> earlier, Node capture) {
        Node frequency = capture.get("core:frequency");
        double own = Numbers.parse(frequency.text());
        if (earlier.stream()
                .anyMatch(other ->
                        Math.abs(Numbers.parse(other.get("core:frequency").text()) - own) > 0)) {
            throw frequency.error(
                    "core:frequency",
                    "this segment is at another frequency than an earlier one, and one fit holds for one carrier. Export the segments of one frequency.");
        }
    }

    /** Time stamps can show that there is a gap, but are too coarse to say how many samples it has. */
    private long gapByClock(Node before, Node capture, long between) {
        Node stamp = capture.get("core:datetime");
        try {
            double seconds =
                    Duration.between(Instant.parse(before.get("core:datetime").text()), Instant.parse(stamp.text()))
                                    .toNanos()
                            / 1e9;
            double resolution = Math.pow(
                    10, -stamp.text().replaceFirst("^[^.]*\\.?(\\d*).*", "$1").length());
            if (Math.abs(seconds - between / sampleRateHz()) > JITTER_S + resolution) {
                throw stamp.error(
                        "core:datetime",
                        "declares a gap before this segment, but not its length in samples. Add core:global_index, or export one segment alone.");
            }
            return 0;
        } catch (DateTimeParseException noStamps) {
            return 0;
        }
    }

    private double sampleRateHz() {
        return Numbers.parse(metadata.get("global").get("core:sample_rate").text());
    }

    /** The samples, and the rest of what the recording says. */
    Map<String, Item> items(NpyFiles.Opener opener) {
        Map<String, Item> items = new LinkedHashMap<>();
        items.put(
                "samples",
                new Variable(List.of(span(), (long) channels), Variable.Type.COMPLEX, false, (allocate, variable) -> {
                    try (InputStream in = opener.open()) {
                        return load(allocate.apply(variable), in);
                    }
                }));
        if (sampleRateHz() > 0) {
            items.put("sample_rate", new Variable(List.of(), Variable.Type.REAL, false, (allocate, variable) -> {
                NumberArray rate = allocate.apply(variable);
                rate.set(0, sampleRateHz(), 0);
                return rate;
            }));
        }
        if (metadata.get("annotations").items().stream().anyMatch(Node::isMap)) {
            items.put("annotations", Item.Unreadable.NO_NUMBERS);
        }
        return items;
    }

    private NumberArray load(NumberArray array, InputStream in) throws IOException {
        IntStream.range(0, array.size()).forEach(i -> array.set(i, Double.NaN, Double.NaN));
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            long length = (i + 1 < segments.size() ? segments.get(i + 1).first : samples) - segment.first;
            in.skipNBytes(segment.headerBytes);
            numbers.fill(
                    array,
                    (int) (segment.time * channels),
                    (int) ((segment.time + length) * channels),
                    in,
                    0,
                    numbers.bytes());
        }
        // An unsigned converter puts zero at the middle of its range.
        double zero = numbers.kind() == 'u' ? (Math.scalb(1.0, 8 * numbers.width()) - 1) / 2 : 0;
        IntStream.range(0, array.size()).forEach(i -> array.set(i, array.re(i) - zero, array.im(i) - zero));
        return array;
    }

    private static long count(Node section, String key, long otherwise) {
        Node value = section.get(key);
        if (!value.isNull() && !value.text().matches("\\d{1,18}")) {
            throw value.error(key, "not a count. Write a whole number.");
        }
        return value.isNull() ? otherwise : Long.parseLong(value.text());
    }
}
