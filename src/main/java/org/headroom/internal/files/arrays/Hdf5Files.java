package org.headroom.internal.files.arrays;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.jspecify.annotations.Nullable;

/** HDF5 files: MAT files of version 7.3, and what h5py writes. */
final class Hdf5Files {
    private static final int MOST_ITEMS = 1_000_000;
    private static final List<List<String>> COMPLEX_PARTS =
            List.of(List.of("real", "imag"), List.of("r", "i"), List.of("re", "im"));

    private final Path file;
    private final HdfFile hdf;
    private final Map<Long, Node> referenced = new HashMap<>();
    private int items;

    private Hdf5Files(Path file, HdfFile hdf) {
        this.file = file;
        this.hdf = hdf;
    }

    static Item open(Path file, boolean matlab, List<Closeable> resources) throws IOException {
        HdfFile hdf = new HdfFile(file);
        resources.add(hdf::close);
        // The library would read zeros past the end of a file that is cut short.
        NumberArray.requireData(
                file,
                "the file",
                (double) hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress(),
                (double) Files.size(file));
        Hdf5Files reader = new Hdf5Files(file, hdf);
        if (hdf.getChildren().get("#refs#") instanceof Group targets) {
            targets.getChildren().values().stream()
                    .filter(target -> !target.isLink())
                    .forEach(target -> reader.referenced.put(target.getAddress(), target));
        }
        return new Item.Fields(reader.members(hdf, matlab, 0), "");
    }

    /** Names that start with # are MATLAB's own. */
    private Map<String, Item> members(Group group, boolean matlab, int depth) {
        Map<String, Item> members = new LinkedHashMap<>();
        for (Node child : group) {
            if (!child.getName().startsWith("#")) {
                members.put(child.getName(), item(child, matlab, depth + 1));
            }
        }
        return members;
    }

    private Item item(@Nullable Node node, boolean inMatlab, int depth) {
        if (++items > MOST_ITEMS) {
            throw new InputException(file + ": holds more than " + MOST_ITEMS
                    + " arrays, or links in a circle. Export only what the study needs.");
        }
        if (node == null || node.isLink() || depth > Item.DEEPEST) {
            return new Item.Unreadable("is a link, which could lead to another file. Name the array itself.");
        }
        Map<String, Attribute> attributes = node.getAttributes();
        Attribute matlabClass = attributes.get("MATLAB_class");
        boolean matlab = inMatlab || matlabClass != null;
        if (attributes.containsKey("MATLAB_empty")
                || attributes.containsKey("MATLAB_sparse")
                || (matlabClass != null
                        && !String.valueOf(matlabClass.getData())
                                .strip()
                                .matches("double|single|u?int\\d+|cell|struct"))) {
            return Item.Unreadable.NO_NUMBERS;
        }
        if (node instanceof Group group) {
            return group(group, matlab, depth);
        }
        return node instanceof Dataset dataset ? dataset(dataset, matlab, depth) : Item.Unreadable.NO_NUMBERS;
    }

    /** MATLAB stores a struct array as a group with, for each field, references that have no class of their own. */
    private Item group(Group group, boolean matlab, int depth) {
        Map<String, Item> members = members(group, matlab, depth);
        List<Item.Cells> fields = members.entrySet().stream()
                .filter(member -> member.getValue() instanceof Item.Cells
                        && group.getChild(member.getKey()).getAttribute("MATLAB_class") == null)
                .map(member -> (Item.Cells) member.getValue())
                .toList();
        if (fields.size() < members.size()
                || fields.stream().map(Item.Cells::shape).distinct().count() != 1) {
            return new Item.Fields(members, matlab ? "." : "/");
        }
        List<Item> structs = IntStream.range(0, fields.get(0).items().size())
                .<Item>mapToObj(i -> {
                    Map<String, Item> own = new LinkedHashMap<>();
                    members.forEach((name, field) ->
                            own.put(name, ((Item.Cells) field).items().get(i)));
                    return new Item.Fields(own, ".");
                })
                .toList();
        return new Item.Cells(fields.get(0).shape(), structs, "( )");
    }

    /** MATLAB stores an array's axes in reverse; they come back here in the order that MATLAB shows. */
    private Item dataset(Dataset dataset, boolean matlab, int depth) {
        int[] stored = dataset.getDimensions();
        List<Long> shape = IntStream.range(0, stored.length)
                .mapToObj(axis -> (long) stored[matlab ? stored.length - 1 - axis : axis])
                .toList();
        DataType type = dataset.getDataType();
        if (type instanceof Reference && matlab && NumberArray.count(shape) <= MOST_ITEMS && !dataset.isEmpty()) {
            long[] addresses = (long[]) Hdf5Values.read(file, dataset).flat();
            return new Item.Cells(
                    shape,
                    Arrays.stream(addresses)
                            .mapToObj(address -> item(referenced.get(address), true, depth + 1))
                            .toList(),
                    "{ }");
        }
        if (!(type instanceof CompoundDataType compound)) {
            return variable(dataset, shape, matlab, type, List.of());
        }
        Map<String, DataType> parts = new LinkedHashMap<>();
        compound.getMembers().forEach(member -> parts.put(member.getName(), member.getDataType()));
        for (List<String> names : COMPLEX_PARTS) {
            if (parts.keySet().equals(Set.copyOf(names))) {
                return variable(
                        dataset, shape, matlab, parts.values().iterator().next(), names);
            }
        }
        Map<String, Item> fields = new LinkedHashMap<>();
        parts.forEach((name, part) -> fields.put(name, variable(dataset, shape, matlab, part, List.of(name))));
        return new Item.Fields(fields, "/");
    }

    /** {@code parts} are the members of a compound type that hold the real and the imaginary part, if it is one. */
    private Item variable(Dataset dataset, List<Long> shape, boolean matlab, DataType type, List<String> parts) {
        if (!(type instanceof FloatingPoint || type instanceof FixedPoint) || type.getSize() > 8) {
            return Item.Unreadable.NO_NUMBERS;
        }
        Variable.Type kind = parts.size() == 2
                ? Variable.Type.COMPLEX
                : type instanceof FixedPoint ? Variable.Type.INTEGER : Variable.Type.REAL;
        return new Variable(shape, kind, matlab, (allocate, variable) -> {
            NumberArray.requireData(
                    file,
                    dataset.getName(),
                    variable.count() * dataset.getDataType().getSize(),
                    (dataset.getFilters().isEmpty() ? 1 : NpyFiles.MOST_INFLATION) * hdf.size());
            NumberArray array = allocate.apply(variable);
            Hdf5Values values = Hdf5Values.read(file, dataset);
            IntToDoubleFunction re = values.part(parts.isEmpty() ? "" : parts.get(0));
            IntToDoubleFunction im = parts.size() == 2 ? values.part(parts.get(1)) : i -> 0;
            for (int i = 0; i < array.size(); i++) {
                array.set(i, re.applyAsDouble(i), im.applyAsDouble(i));
            }
            array.markRearranged(values.rearranged());
            return array;
        });
    }
}
