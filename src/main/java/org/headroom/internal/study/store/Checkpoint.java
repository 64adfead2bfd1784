package org.headroom.internal.study.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.headroom.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * An append-only file of {@link CheckpointRecord}s, in which a case's longest usable record counts. Only the records' positions
 * stay in memory. The file is rewritten without the records that longer ones have replaced, when those outweigh the others. Work
 * that the study has no use for is kept for the day that it does.
 */
public final class Checkpoint implements CaseStore, Closeable {
    private static final int BUFFER = 1 << 20;
    private static final long TOLERATED_WASTE = 8L << 20;

    /** Gives a path beside the checkpoint at which no file exists. */
    @FunctionalInterface
    public interface Scratch {
        Path next() throws IOException;
    }

    /** Reads the body of a record of format 1. */
    @FunctionalInterface
    public interface Upgrade {
        /** None if it is not of a study that this knows. */
        List<CheckpointRecord> read(ByteBuffer body);
    }

    private final Path file;
    private final @Nullable Scratch scratch;
    private final Cases study;
    private final Upgrade upgrade;
    private final long[] offsets;
    private final int[] lengths;
    private final ByteBuffer pending = ByteBuffer.allocate(BUFFER);
    private FileChannel channel;
    private long size;
    private long liveBytes;
    private long damagedBytes;
    private long savingNanos;
    private long[] others = new long[0];
    private long otherBytes;
    private boolean hasOldRecords;

    /** Opens and indexes a checkpoint. Without {@code scratch} it is only read; with it, a missing one is created. */
    public Checkpoint(Path file, Cases study, Upgrade upgrade, @Nullable Scratch scratch) throws IOException {
        this.scratch = scratch;
        this.file = file;
        this.study = study;
        this.upgrade = upgrade;
        offsets = new long[study.caseCount()];
        lengths = new int[study.caseCount()];
        channel = scratch != null ? openForWriting(file) : FileChannel.open(file);
        size = channel.size();
        try {
            scan();
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    private static FileChannel openForWriting(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /** Whether it holds work of other settings, or of other trials than this study asks for. */
    public boolean holdsOtherWork() {
        return others.length > 0;
    }

    public boolean isEmpty() {
        return liveBytes == 0;
    }

    /** How much of the file was unreadable when it was opened. */
    public long damagedBytes() {
        return damagedBytes;
    }

    /** The time spent saving and flushing so far. */
    public double savingSeconds() {
        return savingNanos / 1e9;
    }

    private void scan() throws IOException {
        if (size == 0) {
            return;
        }
        CaseFinder finder = new CaseFinder(study);
        long[] trials = new long[offsets.length];
        LongStream.Builder unused = LongStream.builder();
        long position = 0;
        while (position < size) {
            ByteBuffer record = intactRecordAt(position);
            if (record == null) {
                long next = nextMagic(position + 1);
                damagedBytes += next - position;
                position = next;
                continue;
            }
            if (record.getInt(4) > CheckpointRecord.VERSION) {
                throw new InputException(file + ": format version " + record.getInt(4)
                        + " is newer than this Headroom reads. Upgrade Headroom, or choose another --out.");
            }
            List<CheckpointRecord> held = decode(record);
            hasOldRecords |= record.getInt(4) < CheckpointRecord.VERSION && !held.isEmpty();
            int used = 0;
            for (CheckpointRecord saved : held) {
                int[] users = Arrays.stream(finder.find(saved.identity()))
                        .filter(index -> study.canUse(index, saved))
                        .toArray();
                used += Math.min(1, users.length);
                for (int index : users) {
                    if (saved.trials() >= trials[index]) {
                        trials[index] = saved.trials();
                        index(index, position, record.capacity());
                    }
                }
            }
            if (used < Math.max(1, held.size())) {
                unused.add(position);
                otherBytes += record.capacity();
            }
            position += record.capacity();
        }
        others = unused.build().toArray();
    }

    private List<CheckpointRecord> decode(ByteBuffer record) {
        return record.getInt(4) < CheckpointRecord.VERSION
                ? upgrade.read(record.position(CheckpointRecord.HEADER))
                : List.of(CheckpointRecord.decode(record));
    }

    private @Nullable ByteBuffer intactRecordAt(long position) throws IOException {
        if (size - position <= CheckpointRecord.HEADER) {
            return null;
        }
        ByteBuffer header = read(position, CheckpointRecord.HEADER);
        int length = header.getInt(8);
        if (header.getInt(0) != CheckpointRecord.MAGIC
                || length <= CheckpointRecord.HEADER
                || length > Math.min(size - position, Runtime.getRuntime().maxMemory() / 4)) {
            return null;
        }
        ByteBuffer record = read(position, length);
        return CheckpointRecord.isIntact(record) ? record : null;
    }

    private long nextMagic(long from) throws IOException {
        int step = 1 << 16;
        for (long position = from; position + 4 <= size; position += step) {
            ByteBuffer window = read(position, (int) Math.min(step + 3, size - position));
            for (int i = 0; i + 4 <= window.capacity(); i++) {
                if (window.getInt(i) == CheckpointRecord.MAGIC) {
                    return position + i;
                }
            }
        }
        return size;
    }

    private void index(int caseIndex, long position, int length) {
        liveBytes += length - lengths[caseIndex];
        offsets[caseIndex] = position;
        lengths[caseIndex] = length;
    }

    @Override
    public List<CaseResult> load(int caseIndex) {
        if (lengths[caseIndex] == 0) {
            return List.of();
        }
        try {
            drain();
            return stored(caseIndex).parts();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private CheckpointRecord stored(int caseIndex) throws IOException {
        long identity = study.identity(caseIndex);
        return decode(read(offsets[caseIndex], lengths[caseIndex])).stream()
                .filter(saved -> saved.identity() == identity)
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void save(int caseIndex, List<CaseResult> parts) {
        long start = System.nanoTime();
        ByteBuffer record = new CheckpointRecord(study.identity(caseIndex), study.peers(caseIndex), parts).encode();
        try {
            if (record.remaining() > pending.remaining()) {
                drain();
            }
            index(caseIndex, size + pending.position(), record.remaining());
            if (record.remaining() > BUFFER) {
                size = write(channel, record, size);
            } else {
                pending.put(record);
            }
            savingNanos += System.nanoTime() - start;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void flush() {
        long start = System.nanoTime();
        try {
            drain();
            if (damagedBytes > 0 || hasOldRecords || size > 2 * (liveBytes + otherBytes) + TOLERATED_WASTE) {
                compact();
            } else {
                channel.force(false);
            }
            savingNanos += System.nanoTime() - start;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void drain() throws IOException {
        if (pending.position() > 0) {
            size = write(channel, pending.flip(), size);
            pending.clear();
        }
    }

    /** Rewrites the file in the current format, without what has been replaced. Until the last step, the old file stands whole. */
    public void compact() throws IOException {
        drain();
        Path temporary = Objects.requireNonNull(scratch).next();
        long position = 0;
        try (FileChannel copy = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            LongStream.Builder moved = LongStream.builder();
            for (long offset : others) {
                ByteBuffer record =
                        read(offset, read(offset, CheckpointRecord.HEADER).getInt(8));
                List<ByteBuffer> upgraded = record.getInt(4) == CheckpointRecord.VERSION
                        ? List.of()
                        : decode(record).stream().map(CheckpointRecord::encode).toList();
                for (ByteBuffer kept : upgraded.isEmpty() ? List.of(record.rewind()) : upgraded) {
                    moved.add(position);
                    position = write(copy, kept, position);
                }
            }
            others = moved.build().toArray();
            otherBytes = position;
            for (int i = 0; i < offsets.length; i++) {
                ByteBuffer record = hasOldRecords && lengths[i] > 0 ? stored(i).encode() : read(offsets[i], lengths[i]);
                index(i, position, record.remaining());
                position = write(copy, record, position);
            }
            copy.force(false);
        }
        channel.close();
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        channel = openForWriting(file);
        size = position;
        damagedBytes = 0;
        hasOldRecords = false;
    }

    private ByteBuffer read(long position, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException("the file became shorter");
            }
        }
        return buffer.flip();
    }

    /** Returns the position after the bytes. */
    private static long write(FileChannel target, ByteBuffer bytes, long position) throws IOException {
        long end = position;
        while (bytes.hasRemaining()) {
            end += target.write(bytes, end);
        }
        return end;
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(
                file + ": " + cause.getMessage()
                        + ". The work saved so far is kept; once that is mended, the same command goes on from there.",
                cause);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
