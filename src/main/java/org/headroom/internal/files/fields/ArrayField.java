package org.headroom.internal.files.fields;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.files.arrays.ArrayFile;
import org.headroom.internal.files.arrays.NumberArray;
import org.headroom.internal.files.arrays.Variable;
import org.jspecify.annotations.Nullable;

/** An array of a NumPy, MATLAB, HDF5 or SigMF file, loaded when it is first looked at. */
public final class ArrayField extends Field {
    private final Path file;
    private final String wholeName;
    private final Variable variable;
    private final Supplier<NumberArray> loader;
    private final boolean reversed;
    private @Nullable NumberArray values;
    private int[] lengths = {};

    private ArrayField(Path file, Name name, String wholeName, Variable variable, Supplier<NumberArray> loader) {
        super(
                name,
                variable.shape().stream()
                        .map(length -> (int) Math.min(Integer.MAX_VALUE, length))
                        .toList(),
                List.of());
        this.file = file;
        this.wholeName = wholeName;
        this.variable = variable;
        this.loader = loader;
        reversed = variable.firstAxisFastest() && axes().size() > 1;
    }

    /**
     * The arrays of a file.
     *
     * @param variable the array, struct or group to take; empty for the whole file
     * @param key the key or flag that sets it
     * @param precise whether to keep double precision
     */
    public static Dataset open(Path file, String variable, String key, boolean precise) {
        // Parts that are stored apart have other names than their whole.
        ArrayFile arrays = new ArrayFile(file, Parts.mayBeOne(variable) ? "" : variable);
        try {
            boolean exists = Parts.mayBeOne(variable) ? arrays.isRagged(variable) : arrays.has(variable);
            Map<String, Variable> variables = arrays.under(exists ? variable : "", key);
            String shared = sharedPrefix(List.copyOf(variables.keySet()));
            List<Field> fields = new ArrayList<>();
            variables.forEach((name, array) -> fields.add(new ArrayField(
                    file, Name.of(name.substring(shared.length())), name, array, () -> arrays.load(array, precise))));
            Dataset data = new Dataset(
                    new Dataset.Source(
                            file,
                            file.toString(),
                            "of " + ArrayFile.list(variables) + ", none is clearly",
                            false,
                            arrays::close),
                    fields,
                    arrays.namesOutside(variables.keySet()));
            if (!exists && !data.narrowTo(variable)) {
                // Says why there is no such array, unless it is a struct.
                Set<String> names = arrays.under(variable, key).keySet();
                data.narrowTo(field -> field.lineage()
                        .anyMatch(part -> part instanceof ArrayField array && names.contains(array.wholeName)));
            }
            return data;
        } catch (RuntimeException e) {
            arrays.close();
            throw e;
        }
    }

    private static String sharedPrefix(List<String> names) {
        String prefix = names.get(0).replaceFirst("[^./]*$", "");
        while (!prefix.isEmpty() && !startAll(names, prefix)) {
            prefix = prefix.replaceFirst("[^./]*.$", "");
        }
        return prefix;
    }

    private static boolean startAll(List<String> names, String prefix) {
        return names.stream().allMatch(name -> name.startsWith(prefix));
    }

    /** The array that a field is, or is first made from. */
    public static Optional<ArrayField> behind(Field field) {
        return field.lineage()
                .filter(ArrayField.class::isInstance)
                .map(ArrayField.class::cast)
                .findFirst();
    }

    public String wholeName() {
        return wholeName;
    }

    public Variable variable() {
        return variable;
    }

    public NumberArray values() {
        if (values == null) {
            values = loader.get();
            lengths = values.shape();
        }
        return values;
    }

    private int stored(int index) {
        if (!reversed) {
            return index;
        }
        int at = 0;
        for (int axis = lengths.length - 1, rest = index; axis >= 0; rest /= lengths[axis--]) {
            at = at * lengths[axis] + rest % lengths[axis];
        }
        return at;
    }

    @Override
    public double re(int index) {
        return values().re(stored(index));
    }

    @Override
    public double im(int index) {
        return isComplex() ? values().im(stored(index)) : 0;
    }

    @Override
    public boolean isComplex() {
        return variable.type() == Variable.Type.COMPLEX;
    }

    @Override
    public String place(int index) {
        List<Integer> axes = axes();
        return file + (wholeName.isEmpty() ? "" : ", " + Node.shorten(wholeName)) + ", "
                + (axes.size() < 2
                        ? "row " + (index + 1)
                        : axes.stream()
                                .map(axis -> String.valueOf(index / stride(axis) % shape().get(axis) + 1))
                                .collect(Collectors.joining(", ", "element (", ")")));
    }

    @Override
    public String label() {
        return (wholeName.isEmpty() ? "the array" : Node.shorten(wholeName)) + " (" + variable.describe() + ")";
    }
}
