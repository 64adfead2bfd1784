package org.headroom.internal.files.fields;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.internal.base.io.Unit;

/** The values of other fields in a new arrangement. */
public final class View extends Field {
    private final IntFunction<Field> source;
    private final IntUnaryOperator position;
    private final String label;

    private View(
            Name name,
            List<Integer> shape,
            List<Field> sources,
            IntFunction<Field> source,
            IntUnaryOperator position,
            String label) {
        super(name, shape, sources);
        this.source = source;
        this.position = position;
        this.label = label;
    }

    /** {@code position} gives, for each new index, the one in the field. */
    static Field of(Field field, List<Integer> shape, IntUnaryOperator position) {
        return new View(field.name(), shape, List.of(field), index -> field, position, field.label());
    }

    public static Field renamed(Field field, Name name) {
        return new View(name, field.shape(), List.of(field), index -> field, index -> index, field.label());
    }

    /** Equally long columns side by side. */
    public static Field stacked(Name name, List<Field> columns) {
        int width = columns.size();
        return new View(
                name,
                List.of(columns.get(0).size(), width),
                columns,
                index -> columns.get(index % width),
                index -> index / width,
                width <= 2
                        ? columns.get(0).label() + " and "
                                + columns.get(width - 1).label()
                        : columns.get(0).label() + " to "
                                + columns.get(width - 1).label());
    }

    /** A matrix's columns, which lie along its longer axis. Each then stands for itself in the account of the file. */
    static List<Field> columns(Field matrix, IntFunction<Name> names) {
        List<Integer> axes = matrix.axes();
        // With at most four columns it is taken as it stands, even if it has fewer rows.
        boolean upright =
                matrix.shape().get(axes.get(1)) <= Math.max(4, matrix.shape().get(axes.get(0)));
        int along = axes.get(upright ? 0 : 1);
        int across = axes.get(upright ? 1 : 0);
        int step = matrix.stride(along);
        return IntStream.range(0, matrix.shape().get(across))
                .<Field>mapToObj(column -> {
                    int start = column * matrix.stride(across);
                    return new View(
                            names.apply(column),
                            List.of(matrix.shape().get(along), 1),
                            List.of(),
                            index -> matrix,
                            index -> start + index * step,
                            (upright ? "column " : "row ") + (column + 1) + " of " + matrix.label());
                })
                .toList();
    }

    @Override
    public double re(int index) {
        return source.apply(index).re(position.applyAsInt(index));
    }

    @Override
    public double im(int index) {
        return source.apply(index).im(position.applyAsInt(index));
    }

    @Override
    public boolean isComplex() {
        return source.apply(0).isComplex();
    }

    @Override
    public boolean isNumeric() {
        return source.apply(0).isNumeric();
    }

    @Override
    public String text(int index) {
        return source.apply(index).text(position.applyAsInt(index));
    }

    @Override
    public Optional<Unit> unit(int index, String what) {
        return source.apply(index)
                .unit(position.applyAsInt(index), what)
                .or(() -> name().unit()
                        .filter(unused -> !name().equals(source.apply(index).name())));
    }

    @Override
    public String place(int index) {
        return source.apply(index).place(position.applyAsInt(index));
    }

    @Override
    public String label() {
        return label;
    }
}
