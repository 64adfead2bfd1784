package org.headroom.internal.files.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.headroom.internal.base.text.Numbers;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** Writes named columns or arrays as each kind of user's program would. */
enum Format {
    CSV,
    GERMAN_CSV,
    STRUCTURED_NPY,
    NPZ,
    MAT,
    MAT_STRUCT;

    /** Values with the last axis running fastest. */
    record Array(double[] values, int... shape) {
        static Array column(double... values) {
            return new Array(values, values.length);
        }
    }

    /** The text and structured formats take only columns. */
    Path write(Path folder, Map<String, Array> arrays) throws IOException {
        Path file = Files.createTempFile(
                folder,
                "t",
                switch (this) {
                    case CSV, GERMAN_CSV -> ".csv";
                    case STRUCTURED_NPY -> ".npy";
                    case NPZ -> ".npz";
                    case MAT, MAT_STRUCT -> ".mat";
                });
        List<Array> columns = List.copyOf(arrays.values());
        int rows = columns.get(0).values.length;
        switch (this) {
            case CSV, GERMAN_CSV -> {
                String text = Stream.concat(
                                Stream.of(String.join(";", arrays.keySet())),
                                IntStream.range(0, rows)
                                        .mapToObj(row -> columns.stream()
                                                .map(column -> Numbers.exact(column.values[row]))
                                                .collect(Collectors.joining(";"))))
                        .collect(Collectors.joining("\n"));
                Files.writeString(
                        file, this == CSV ? text.replace(';', ',') : text.replaceAll("(?<=\\d)\\.(?=\\d)", ","));
            }
            case STRUCTURED_NPY ->
                Files.write(
                        file,
                        npy(
                                arrays.keySet().stream()
                                        .map(name -> "('" + name + "', '<f8')")
                                        .collect(Collectors.joining(", ", "[", "]")),
                                IntStream.range(0, rows * columns.size())
                                        .mapToDouble(i -> columns.get(i % columns.size()).values[i / columns.size()])
                                        .toArray(),
                                rows));
            case NPZ -> {
                try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
                    for (Map.Entry<String, Array> array : arrays.entrySet()) {
                        zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
                        zip.write(npy("'<f8'", array.getValue().values, array.getValue().shape));
                    }
                }
            }
            default -> Mat5.writeToFile(mat(arrays), file.toFile());
        }
        return file;
    }

    private MatFile mat(Map<String, Array> arrays) {
        MatFile mat = Mat5.newMatFile();
        Struct struct = Mat5.newStruct();
        arrays.forEach((name, array) -> {
            int[] shape = array.shape.length == 1
                    ? new int[] {this == MAT ? 1 : array.shape[0], this == MAT ? array.shape[0] : 1}
                    : array.shape;
            Matrix matrix = Mat5.newMatrix(shape);
            for (int i = 0; i < array.values.length; i++) {
                int[] at = new int[shape.length];
                for (int axis = shape.length - 1, rest = i; axis >= 0; rest /= shape[axis--]) {
                    at[axis] = rest % shape[axis];
                }
                matrix.setDouble(at, array.values[i]);
            }
            String identifier = name.replaceAll("\\W+", "_");
            if (this == MAT) {
                mat.addArray(identifier, matrix);
            } else {
                struct.set(identifier, matrix);
            }
        });
        return this == MAT ? mat : mat.addArray("bench", struct);
    }

    static byte[] npy(String type, double[] values, int... shape) {
        String header = "{'descr': " + type + ", 'fortran_order': False, 'shape': ("
                + Arrays.stream(shape).mapToObj(length -> length + ", ").collect(Collectors.joining()) + "), }\n";
        ByteBuffer bytes =
                ByteBuffer.allocate(10 + header.length() + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\u0001\u0000".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1));
        bytes.asDoubleBuffer().put(values);
        return bytes.array();
    }
}
