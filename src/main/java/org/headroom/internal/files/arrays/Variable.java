package org.headroom.internal.files.arrays;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A numeric array in a file, not yet loaded.
 *
 * @param shape as the program that wrote it shows it
 */
public record Variable(List<Long> shape, Type type, boolean firstAxisFastest, Loader loader) implements Item {
    /** What its values are. */
    public enum Type {
        INTEGER,
        REAL,
        COMPLEX
    }

    /** Checks that the data is there, and only then allocates the array and fills it. */
    @FunctionalInterface
    interface Loader {
        NumberArray load(Function<Variable, NumberArray> allocate, Variable variable) throws IOException;
    }

    NumberArray load(Function<Variable, NumberArray> allocate) throws IOException {
        return loader.load(allocate, this);
    }

    /** Whether it is put together from the elements of a cell or struct array. */
    public boolean isStack() {
        return loader instanceof Stack;
    }

    public double count() {
        return NumberArray.count(shape);
    }

    /** Such as {@code 10x3x16 complex}. */
    public String describe() {
        return (count() == 1 ? "scalar" : shape.stream().map(String::valueOf).collect(Collectors.joining("x")))
                + (type == Type.COMPLEX ? " complex" : "");
    }

    /** Equally shaped MATLAB arrays as one, with the container's axes first. A container that is a vector has one axis. */
    static Variable stack(List<Long> container, List<Variable> parts) {
        List<Long> leading = container.stream().filter(length -> length > 1).toList();
        List<Long> shape = Stream.concat(
                        leading.isEmpty() ? Stream.of(1L) : leading.stream(), parts.get(0).shape.stream())
                .toList();
        Type type = Collections.max(parts.stream().map(Variable::type).toList());
        return new Variable(shape, type, true, new Stack(parts));
    }

    private record Stack(List<Variable> parts) implements Loader {
        @Override
        public NumberArray load(Function<Variable, NumberArray> allocate, Variable whole) throws IOException {
            NumberArray first = parts.get(0).load(allocate);
            NumberArray stacked = allocate.apply(whole);
            for (int part = 0; part < parts.size(); part++) {
                NumberArray values = part == 0 ? first : parts.get(part).load(allocate);
                for (int i = 0; i < values.size(); i++) {
                    stacked.set(part + parts.size() * i, values.re(i), values.im(i));
                }
            }
            return stacked;
        }
    }
}
