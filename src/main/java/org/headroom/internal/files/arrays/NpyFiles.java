package org.headroom.internal.files.arrays;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.headroom.internal.base.io.Contents;
import org.headroom.internal.base.kernels.ComplexRows;
import org.jspecify.annotations.Nullable;

/** NumPy's .npy and .npz formats. The header is matched as text and only plain numbers are read: nothing is unpickled. */
public final class NpyFiles {
    /** The most that deflate can expand. */
    static final double MOST_INFLATION = 1100;

    private static final byte[] MAGIC = "\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1);
    private static final int LONGEST_HEADER = 65_536;
    private static final int MOST_ARRAYS = 10_000;

    private static final Pattern TYPE = Pattern.compile("([<>=|])(c8|c16|f[248]|[iu][1248])");
    /** A name, a type with its width, a date's resolution, and the shape of a field that is an array itself. */
    private static final Pattern FIELD = Pattern.compile(
            "\\((['\"])(.*?)\\1, *'([^']*?(\\d{1,5})(?:\\[\\w+])?)'(?:, *\\(([\\d, ]{1,20})\\))?\\),? *");

    private static final Item.Unreadable NOT_NUMBERS = new Item.Unreadable(
            "is not an array of plain numbers in at most double precision; Python objects are never unpickled. Save it with np.save(path, np.asarray(values, complex)).");

    @FunctionalInterface
    interface Opener {
        InputStream open() throws IOException;
    }

    /** {@code start} is where the data begins, and {@code size} the most bytes that there can be. */
    private record Stored(Path file, Opener opener, long start, double size, List<Long> shape, boolean fortran) {
        Item item(String descriptor, int offset, int recordBytes) {
            Matcher type = TYPE.matcher(descriptor);
            if (!type.matches()) {
                return NOT_NUMBERS;
            }
            boolean complex = type.group(2).startsWith("c");
            RawNumbers numbers = new RawNumbers(
                    complex ? 'f' : type.group(2).charAt(0),
                    Integer.parseInt(type.group(2).substring(1)) / (complex ? 2 : 1),
                    complex,
                    type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            int step = Math.max(recordBytes, numbers.bytes());
            return new Variable(shape, numbers.type(), fortran, (allocate, variable) -> {
                NumberArray.requireData(file, "the array of shape " + shape, variable.count() * step, size - start);
                try (InputStream in = opener.open()) {
                    in.skipNBytes(start);
                    return numbers.fill(allocate.apply(variable), in, offset, step);
                }
            });
        }

        /** A structured array, as pandas' {@code to_records} gives: each field is an array. */
        Described fields(String descriptor, String separator) {
            List<MatchResult> fields = FIELD.matcher(descriptor).results().toList();
            if (!FIELD.matcher(descriptor).replaceAll("").isEmpty() || descriptor.contains("|O")) {
                return new Described(NOT_NUMBERS, size);
            }
            int[] widths = fields.stream()
                    .mapToInt(field -> Math.toIntExact((long) (Integer.parseInt(field.group(4))
                            * (field.group(3).contains("U") ? 4 : 1)
                            * NumberArray.count(lengths(field.group(5))))))
                    .toArray();
            int recordBytes = Arrays.stream(widths).reduce(0, Math::addExact);
            Map<String, Item> members = new LinkedHashMap<>();
            for (int i = 0, offset = 0; i < widths.length; offset += widths[i++]) {
                members.put(
                        fields.get(i).group(2),
                        fields.get(i).group(5) == null
                                ? item(fields.get(i).group(3), offset, recordBytes)
                                : NOT_NUMBERS);
            }
            // Padding has no name.
            members.remove("");
            return new Described(new Item.Fields(members, separator), start + NumberArray.count(shape) * recordBytes);
        }

        Described plain(String descriptor) {
            Matcher type = TYPE.matcher(descriptor);
            return new Described(
                    item(descriptor, 0, 0),
                    type.matches()
                            ? start
                                    + NumberArray.count(shape)
                                            * Integer.parseInt(type.group(2).substring(1))
                            : size);
        }
    }

    /** {@code end} is where its bytes end. */
    private record Described(Item item, double end) {}

    private NpyFiles() {}

    /** Each call of {@code np.save} on an open file appends an array. Several are named as {@code np.savez} would. */
    static Item npy(Path file) throws IOException {
        Map<String, Item> members = new LinkedHashMap<>();
        long size = Files.size(file);
        long at = 0;
        do {
            long from = at;
            Opener opener = () -> Channels.newInputStream(FileChannel.open(file).position(from));
            if (at > 0 && (members.size() == MOST_ARRAYS || !startsArray(opener))) {
                throw new IOException((size - at) + " bytes follow its last array");
            }
            Described array = describe(file, opener, (double) (size - at), at == 0 ? "" : ".");
            members.put("arr_" + members.size(), array.item);
            at += (long) Math.min(array.end, (double) size);
        } while (at < size);
        return members.size() == 1 ? members.values().iterator().next() : new Item.Fields(members, "");
    }

    private static boolean startsArray(Opener opener) throws IOException {
        try (InputStream in = opener.open()) {
            return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
        }
    }

    private static List<Long> lengths(@Nullable String tuple) {
        return Pattern.compile("\\d{1,18}")
                .matcher(tuple == null ? "" : tuple)
                .results()
                .map(match -> Long.parseLong(match.group()))
                .toList();
    }

    static Item npz(Path file, List<Closeable> resources) throws IOException {
        ZipFile zip = new ZipFile(file.toFile());
        resources.add(zip);
        Map<String, Item> members = new LinkedHashMap<>();
        for (ZipEntry entry :
                zip.stream().filter(each -> each.getName().endsWith(".npy")).toList()) {
            double size = Math.min(
                    (double) entry.getSize(),
                    (entry.getMethod() == ZipEntry.STORED ? 1 : MOST_INFLATION) * Files.size(file));
            members.put(
                    entry.getName().replaceFirst("\\.npy$", ""),
                    describe(file, () -> zip.getInputStream(entry), size, ".").item);
        }
        return new Item.Fields(members, "");
    }

    private static Described describe(Path file, Opener opener, double size, String separator) throws IOException {
        try (InputStream in = opener.open()) {
            if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
                throw new IOException("it does not start as a .npy array does");
            }
            int version = RawNumbers.take(in, 2).get();
            ByteBuffer field = RawNumbers.take(in, version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
            int length = version == 1 ? Short.toUnsignedInt(field.getShort()) : field.getInt();
            if (length < 0 || length > LONGEST_HEADER) {
                throw new IOException("its header is too long");
            }
            String header = new String(
                    RawNumbers.take(in, length).array(),
                    version < 3 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
            Matcher type = Pattern.compile("'descr': *(?:'([^']*)'|\\[(.*)], *'fortran_order')")
                    .matcher(header);
            Matcher dimensions =
                    Pattern.compile("'shape': *\\(([\\d, L]{0,400})\\)").matcher(header);
            if (!type.find() || !dimensions.find()) {
                return new Described(NOT_NUMBERS, size);
            }
            List<Long> shape = lengths(dimensions.group(1));
            Stored stored = new Stored(
                    file,
                    opener,
                    MAGIC.length + 2L + field.capacity() + length,
                    size,
                    shape,
                    Pattern.compile("'fortran_order': *True").matcher(header).find());
            return type.group(1) == null ? stored.fields(type.group(2), separator) : stored.plain(type.group(1));
        }
    }

    /** Writes samples as complex64 of shape (antennas, samples). */
    public static Contents contents(ComplexRows samples) {
        return out -> {
            writeHeader(List.of(samples.columns(), samples.rows()), out);
            ByteBuffer row = ByteBuffer.allocate(8 * samples.rows()).order(ByteOrder.LITTLE_ENDIAN);
            for (int antenna = 0; antenna < samples.columns(); antenna++) {
                row.clear();
                for (int t = 0; t < samples.rows(); t++) {
                    row.putFloat(samples.re(t, antenna)).putFloat(samples.im(t, antenna));
                }
                out.write(row.array());
            }
        };
    }

    /** Writes interleaved values as complex64 of two or more axes, the last of which changes fastest. */
    public static Contents contents(List<Integer> shape, float[] values) {
        return out -> {
            writeHeader(shape, out);
            ByteBuffer part = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
            for (int from = 0; from < values.length; from += part.capacity() / Float.BYTES) {
                int count = Math.min(part.capacity() / Float.BYTES, values.length - from);
                part.asFloatBuffer().put(values, from, count);
                out.write(part.array(), 0, Float.BYTES * count);
            }
        };
    }

    private static void writeHeader(List<Integer> shape, OutputStream out) throws IOException {
        String dictionary = "{'descr': '<c8', 'fortran_order': False, 'shape': ("
                + shape.stream().map(String::valueOf).collect(Collectors.joining(", ")) + "), }";
        // The format asks for the data to start at a multiple of 64 bytes.
        String header = dictionary + " ".repeat(63 - (MAGIC.length + 4 + dictionary.length()) % 64) + "\n";
        out.write(MAGIC);
        out.write(new byte[] {1, 0, (byte) header.length(), 0});
        out.write(header.getBytes(StandardCharsets.ISO_8859_1));
    }
}
