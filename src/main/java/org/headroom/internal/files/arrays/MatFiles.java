package org.headroom.internal.files.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.headroom.api.Table;
import org.headroom.internal.base.io.Contents;
import org.headroom.internal.base.io.Limits;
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

    /** Loads the variable {@code wanted} if there is one, and otherwise all. */
    static Item open(Path file, String wanted) throws IOException {
        double capacity = capacity(file);
        Map<String, Item> members = new LinkedHashMap<>();
        load(file, capacity, name -> {
            members.put(name, Item.Unreadable.NO_NUMBERS);
            return false;
        });
        for (MatFile.Entry entry : load(file, capacity, name -> name.equals(wanted) || !members.containsKey(wanted))
                .getEntries()) {
            members.put(entry.getName(), item(file, entry.getValue(), capacity, 0));
        }
        members.remove("");
        return new Item.Fields(members, "");
    }

    private static Item item(Path file, Array array, double capacity, int depth) {
        if (depth > Item.DEEPEST || !isPlain(array.getType())) {
            return Item.Unreadable.NO_NUMBERS;
        }
        List<Long> shape =
                Arrays.stream(array.getDimensions()).asLongStream().boxed().toList();
        if (array instanceof Matrix matrix) {
            return matrix.isLogical() ? Item.Unreadable.NO_NUMBERS : variable(file, matrix, shape, capacity);
        }
        NumberArray.requireData(file, "a cell or struct array", NumberArray.count(shape), capacity);
        List<Item> items = IntStream.range(0, array.getNumElements())
                .mapToObj(i -> array instanceof Struct struct
                        ? fields(file, struct, i, capacity, depth)
                        : item(file, ((us.hebi.matlab.mat.types.Cell) array).get(i), capacity, depth + 1))
                .toList();
        return array instanceof Struct && items.size() == 1
                ? items.get(0)
                : new Item.Cells(shape, items, array instanceof Struct ? "( )" : "{ }");
    }

    private static Item fields(Path file, Struct struct, int index, double capacity, int depth) {
        Map<String, Item> members = new LinkedHashMap<>();
        struct.getFieldNames()
                .forEach(name -> members.put(name, item(file, struct.get(name, index), capacity, depth + 1)));
        return new Item.Fields(members, ".");
    }

    private static Variable variable(Path file, Matrix matrix, List<Long> shape, double capacity) {
        boolean floating = matrix.getType() == MatlabType.Double || matrix.getType() == MatlabType.Single;
        Variable.Type type =
                matrix.isComplex() ? Variable.Type.COMPLEX : floating ? Variable.Type.REAL : Variable.Type.INTEGER;
        return new Variable(shape, type, true, (allocate, variable) -> {
            NumberArray.requireData(file, "an array", variable.count(), capacity);
            NumberArray array = allocate.apply(variable);
            for (int i = 0; i < array.size(); i++) {
                array.set(i, matrix.getDouble(i), matrix.isComplex() ? matrix.getImaginaryDouble(i) : 0);
            }
            return array;
        });
    }

    private static boolean isPlain(MatlabType type) {
        return switch (type) {
            case Sparse, Character, Object, Function, Opaque -> false;
            default -> true;
        };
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
                NumberArray.requireData(file, "a variable", (double) length, (double) (channel.size() - position - 8));
                capacity = Math.max(capacity, length * (tag.getInt(0) == COMPRESSED ? NpyFiles.MOST_INFLATION : 1));
                position += 8 + length;
            }
            return capacity;
        }
    }

    /** Offers the name of each variable, and loads those accepted. */
    private static MatFile load(Path file, double capacity, Predicate<String> wanted) throws IOException {
        BufferAllocator bounded = new BufferAllocator() {
            @Override
            public ByteBuffer allocate(int bytes) {
                NumberArray.requireData(file, "an array", bytes, capacity);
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
                    .setEntryFilter(entry -> wanted.test(entry.getName()) && isPlain(entry.getType()))
                    .readMat();
        }
    }

    /** Writes each table as a struct of columns, which {@code struct2table} turns into a MATLAB table. */
    public static Contents contents(Map<String, Table> tables) {
        MatFile mat = Mat5.newMatFile();
        tables.forEach((name, table) -> {
            Struct columns = Mat5.newStruct();
            table.columns().forEach(column -> columns.set(identifier(column), column(table, column)));
            mat.addArray(identifier(name), columns);
        });
        return contents(mat);
    }

    static Contents contents(MatFile mat) {
        return out -> {
            try (var sink = Sinks.wrapNonSeeking(out)) {
                Mat5.newWriter(sink).setDeflateLevel(0).writeMat(mat);
            }
        };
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
