package org.headroom.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.headroom.api.InputException;
import org.headroom.internal.numeric.ComplexRows;

/** NumPy's .npy and .npz formats. The header is matched as text and only plain floats are read: nothing is unpickled. */
public final class NpyFiles {
    /** The most that deflate can expand. */
    static final double MOST_INFLATION = 1100;

    private static final byte[] MAGIC = "\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1);
    private static final int LONGEST_HEADER = 65_536;

    private NpyFiles() {}

    static ComplexArray readNpy(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(file, in, (double) Files.size(file));
        }
    }

    static ComplexArray readNpz(Path file, String variable) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<String> names = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".npy"))
                    .map(name -> name.substring(0, name.length() - 4))
                    .toList();
            ZipEntry entry = zip.getEntry(ComplexArray.choose(file, names, variable) + ".npy");
            try (InputStream in = zip.getInputStream(entry)) {
                return read(
                        file,
                        in,
                        Math.min(
                                (double) entry.getSize(),
                                (entry.getMethod() == ZipEntry.STORED ? 1 : MOST_INFLATION) * Files.size(file)));
            }
        }
    }

    private static ComplexArray read(Path file, InputStream in, double size) throws IOException {
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw new IOException("it does not start as a .npy array does");
        }
        int lengthBytes = take(in, 2).get() == 1 ? 2 : 4;
        ByteBuffer field = take(in, lengthBytes).order(ByteOrder.LITTLE_ENDIAN);
        int length = lengthBytes == 2 ? Short.toUnsignedInt(field.getShort()) : field.getInt();
        if (length < 0 || length > LONGEST_HEADER) {
            throw new IOException("its header is too long");
        }
        String header = new String(take(in, length).array(), StandardCharsets.ISO_8859_1);
        Matcher type = Pattern.compile("'descr': *'([<>=])(c8|c16|f4|f8)'").matcher(header);
        Matcher dimensions =
                Pattern.compile("'shape': *\\(([\\d, L]{0,400})\\)").matcher(header);
        if (!type.find() || !dimensions.find()) {
            throw new InputException(
                    file
                            + ": not an array of complex64, complex128 or floats; Python objects are never unpickled. Save it with np.save(path, np.asarray(h, complex)).");
        }
        long[] shape = Pattern.compile("\\d{1,18}")
                .matcher(dimensions.group(1))
                .results()
                .mapToLong(match -> Long.parseLong(match.group()))
                .toArray();
        int parts = type.group(2).startsWith("c") ? 2 : 1;
        int width = Integer.parseInt(type.group(2).substring(1)) / parts;
        ComplexArray.requireData(
                file,
                "the array of shape " + Arrays.toString(shape),
                ComplexArray.count(shape) * parts * width,
                size - MAGIC.length - 2 - lengthBytes - length);
        ComplexArray array = new ComplexArray(
                file,
                shape,
                Pattern.compile("'fortran_order': *True").matcher(header).find());
        fill(array, in, parts, width, type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return array;
    }

    private static void fill(ComplexArray array, InputStream in, int parts, int width, ByteOrder order)
            throws IOException {
        int step = 2 / parts;
        int at = 0;
        while (at < array.values.length) {
            ByteBuffer chunk = take(in, Math.min(8192, (array.values.length - at) / step) * width)
                    .order(order);
            while (chunk.hasRemaining()) {
                array.values[at] = width == 4 ? chunk.getFloat() : (float) chunk.getDouble();
                at += step;
            }
        }
    }

    private static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException("it ends too early");
        }
        return ByteBuffer.wrap(bytes);
    }

    /** Writes samples as complex64 of shape (antennas, samples). */
    public static void write(Path file, ComplexRows samples) throws IOException {
        String dictionary = "{'descr': '<c8', 'fortran_order': False, 'shape': (" + samples.columns() + ", "
                + samples.rows() + "), }";
        // The format asks for the data to start at a multiple of 64 bytes.
        String header = dictionary + " ".repeat(63 - (MAGIC.length + 4 + dictionary.length()) % 64) + "\n";
        TextFiles.write(file, out -> {
            out.write(MAGIC);
            out.write(new byte[] {1, 0, (byte) header.length(), 0});
            out.write(header.getBytes(StandardCharsets.ISO_8859_1));
            ByteBuffer row = ByteBuffer.allocate(8 * samples.rows()).order(ByteOrder.LITTLE_ENDIAN);
            for (int antenna = 0; antenna < samples.columns(); antenna++) {
                row.clear();
                for (int t = 0; t < samples.rows(); t++) {
                    row.putFloat(samples.re(t, antenna)).putFloat(samples.im(t, antenna));
                }
                out.write(row.array());
            }
        });
    }
}
