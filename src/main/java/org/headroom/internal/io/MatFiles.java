package org.headroom.internal.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.headroom.api.Table;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's MAT files of version 5, which is what {@code save} writes short of {@code -v7.3}. */
public final class MatFiles {
    private static final int HEADER = 128;
    private static final int COMPRESSED = 15;

    private MatFiles() {}

    static ComplexArray read(Path file, String variable) throws IOException {
        double capacity = capacity(file);
        List<String> names = new ArrayList<>();
        load(file, capacity, name -> !names.add(name));
        String name = ComplexArray.choose(file, names, variable);
        Matrix matrix = load(file, capacity, name::equals).getMatrix(name);
        long[] shape = Arrays.stream(matrix.getDimensions()).asLongStream().toArray();
        ComplexArray.requireData(file, name, ComplexArray.count(shape), capacity);
        ComplexArray array = new ComplexArray(file, shape, true);
        for (int i = 0; i < array.values.length / 2; i++) {
            array.values[2 * i] = (float) matrix.getDouble(i);
            array.values[2 * i + 1] = matrix.isComplex() ? (float) matrix.getImaginaryDouble(i) : 0;
        }
        return array;
    }

    /** Checks that every variable ends within the file, and returns the most bytes that one can unpack to. */
    private static double capacity(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer tag = ByteBuffer.allocate(8);
            channel.read(tag, HEADER - 8);
            tag.order(tag.get(6) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            double capacity = 0;
            long position = HEADER;
            while (channel.read(tag.clear(), position) == 8) {
                long length = Integer.toUnsignedLong(tag.getInt(4));
                ComplexArray.requireData(file, "a variable", (double) length, (double) (channel.size() - position - 8));
                capacity = Math.max(capacity, length * (tag.getInt(0) == COMPRESSED ? NpyFiles.MOST_INFLATION : 1));
                position += 8 + length;
            }
            return capacity;
        }
    }

    /** Offers the name of each floating-point array, and loads those accepted. */
    private static MatFile load(Path file, double capacity, Predicate<String> wanted) throws IOException {
        BufferAllocator bounded = new BufferAllocator() {
            @Override
            public ByteBuffer allocate(int bytes) {
                ComplexArray.requireData(file, "an array", bytes, capacity);
                Limits.requireMemory(file, 4.0 * bytes);
                return ByteBuffer.allocate(bytes);
            }

            @Override
            public void release(ByteBuffer buffer) {
                // Heap buffers need no release.
            }
        };
        try (Source source = Sources.openFile(file.toFile())) {
            return Mat5.newReader(source)
                    .setBufferAllocator(bounded)
                    .disableSubsystemProcessing()
                    .setEntryFilter(
                            entry -> (entry.getType() == MatlabType.Double || entry.getType() == MatlabType.Single)
                                    && wanted.test(entry.getName()))
                    .readMat();
        }
    }

    /** Writes each table as a struct of columns, which {@code struct2table} turns into a MATLAB table. */
    public static void write(Path file, Map<String, Table> tables) throws IOException {
        MatFile mat = Mat5.newMatFile();
        tables.forEach((name, table) -> {
            Struct columns = Mat5.newStruct();
            table.columns().forEach(column -> columns.set(identifier(column), column(table, column)));
            mat.addArray(identifier(name), columns);
        });
        TextFiles.write(file, out -> {
            try (var sink = Sinks.wrapNonSeeking(out)) {
                Mat5.newWriter(sink).setDeflateLevel(0).writeMat(mat);
            }
        });
    }

    private static String identifier(String name) {
        return name.replaceAll("\\W", "_");
    }

    private static Array column(Table table, String name) {
        double[] numbers = table.numbers(name);
        if (IntStream.range(0, numbers.length)
                .allMatch(row ->
                        !Double.isNaN(numbers[row]) || table.text(row, name).isEmpty())) {
            Matrix values = Mat5.newMatrix(numbers.length, 1);
            IntStream.range(0, numbers.length).forEach(row -> values.setDouble(row, numbers[row]));
            return values;
        }
        var texts = Mat5.newCell(numbers.length, 1);
        Map<String, Array> distinct = new HashMap<>();
        IntStream.range(0, numbers.length)
                .forEach(row -> texts.set(row, distinct.computeIfAbsent(table.text(row, name), Mat5::newString)));
        return texts;
    }
}
