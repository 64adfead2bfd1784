package org.headroom.internal.study.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.headroom.internal.base.numeric.Doubles;

/**
 * One saved case, in checkpoint format 2. Big-endian, a record is: the magic number, the format version, the length of the whole
 * record, its fields, and a CRC-32C of all that. Every record stands alone, so damage stays local.
 *
 * <p>A field is the length of its name in one byte, the name, the number of its 8-byte values, and those. A reader skips the
 * fields that it does not know, and takes a missing one as empty.
 *
 * @param peers the identities of the cases that ran towards one target with it
 */
public record CheckpointRecord(long identity, List<Long> peers, List<CaseResult> parts) {
    static final int VERSION = 2;
    static final int MAGIC = 0x48524d43;
    static final int HEADER = 12;

    public long trials() {
        return parts.stream().mapToLong(CaseResult::trials).sum();
    }

    ByteBuffer encode() {
        Decision decision = parts.get(0).decision();
        // Work that was stored without batches may have been continued with them.
        int shortest = parts.stream().mapToInt(part -> part.sums().size()).min().orElseThrow();
        Map<String, long[]> fields = new LinkedHashMap<>();
        fields.put("case", new long[] {identity});
        fields.put("peers", peers.stream().mapToLong(Long::longValue).toArray());
        fields.put("power_w", bits(Doubles.of(decision.powerW())));
        fields.put("shares", bits(decision.shares()));
        fields.put("drops_idle", decision.nullsIdle() ? new long[0] : new long[] {1});
        fields.put("iterations", decision.iterations() == 0 ? new long[0] : new long[] {decision.iterations()});
        fields.put("carried", bits(Double.isNaN(decision.carried()) ? Doubles.EMPTY : Doubles.of(decision.carried())));
        fields.put("formats", bits(decision.formats()));
        fields.put("groups", bits(decision.groups()));
        fields.put("clip_db", bits(decision.clipsDb()));
        fields.put(
                "ranges",
                parts.stream()
                        .flatMapToLong(part -> LongStream.of(part.firstTrial(), part.trials()))
                        .toArray());
        fields.put(
                "sums",
                bits(Doubles.join(parts.stream()
                        .map(part -> Arrays.copyOf(part.sums().toArray(), shortest))
                        .toArray(double[][]::new))));
        fields.values().removeIf(values -> values.length == 0);
        int length = HEADER
                + 4
                + fields.entrySet().stream()
                        .mapToInt(field -> 5 + field.getKey().length() + 8 * field.getValue().length)
                        .sum();
        ByteBuffer out =
                ByteBuffer.allocate(length).putInt(MAGIC).putInt(VERSION).putInt(length);
        fields.forEach((name, values) -> {
            out.put((byte) name.length())
                    .put(name.getBytes(StandardCharsets.US_ASCII))
                    .putInt(values.length)
                    .asLongBuffer()
                    .put(values);
            out.position(out.position() + 8 * values.length);
        });
        return out.putInt(checksum(out)).flip();
    }

    /** Whether a whole record's checksum holds. */
    static boolean isIntact(ByteBuffer record) {
        return record.getInt(record.capacity() - 4) == checksum(record);
    }

    static CheckpointRecord decode(ByteBuffer record) {
        ByteBuffer in = record.position(HEADER);
        Map<String, long[]> fields = new HashMap<>();
        while (in.remaining() > 4) {
            byte[] name = new byte[in.get()];
            long[] values = new long[in.get(name).getInt()];
            in.asLongBuffer().get(values);
            in.position(in.position() + 8 * values.length);
            fields.put(new String(name, StandardCharsets.US_ASCII), values);
        }
        Function<String, long[]> whole = name -> fields.getOrDefault(name, new long[0]);
        Function<String, Doubles> real = name -> numbers(whole.apply(name), 0, whole.apply(name).length);
        Decision decision = new Decision(
                real.apply("power_w").sum(),
                real.apply("shares"),
                !fields.containsKey("drops_idle"),
                (int) LongStream.of(whole.apply("iterations")).sum(),
                real.apply("carried").stream().findFirst().orElse(Double.NaN),
                real.apply("formats"),
                real.apply("groups"),
                real.apply("clip_db"));
        long[] ranges = whole.apply("ranges");
        long[] sums = whole.apply("sums");
        int count = ranges.length / 2;
        return new CheckpointRecord(
                whole.apply("case")[0],
                LongStream.of(whole.apply("peers")).boxed().toList(),
                IntStream.range(0, count)
                        .mapToObj(i -> new CaseResult(
                                decision,
                                ranges[2 * i],
                                ranges[2 * i + 1],
                                numbers(sums, i * (sums.length / count), sums.length / count)))
                        .toList());
    }

    private static long[] bits(Doubles values) {
        long[] bits = new long[values.size()];
        Arrays.setAll(bits, i -> Double.doubleToRawLongBits(values.get(i)));
        return bits;
    }

    private static Doubles numbers(long[] bits, int start, int length) {
        return Doubles.generate(length, i -> Double.longBitsToDouble(bits[start + i]));
    }

    private static int checksum(ByteBuffer record) {
        CRC32C crc = new CRC32C();
        crc.update(record.slice(0, record.capacity() - 4));
        return (int) crc.getValue();
    }
}
