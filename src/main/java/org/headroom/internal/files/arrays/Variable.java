package org.headroom.internal.files.arrays;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    /** The axes along which the elements of a stack differ in length. */
    public List<Integer> raggedAxes() {
        if (!(loader instanceof Stack stack)) {
            return List.of();
        }
        int lead = shape.size() - stack.rank();
        return IntStream.range(lead, shape.size())
                .filter(axis -> stack.parts.stream()
                        .anyMatch(part -> part.count() > 0 && part.length(axis - lead) != shape.get(axis)))
                .boxed()
                .toList();
    }

    /** MATLAB drops trailing axes of length 1. */
    private long length(int axis) {
        return axis < shape.size() ? shape.get(axis) : 1;
    }

    /** MATLAB arrays as one, with the container's axes first. A container that is a vector has one axis. Shorter ones are filled up with NaN. */
    static Variable stack(List<Long> container, List<Variable> parts) {
        List<Long> leading = container.stream().filter(length -> length > 1).toList();
        Stack stack = new Stack(parts);
        List<Long> shape = Stream.concat(
                        leading.isEmpty() ? Stream.of(1L) : leading.stream(),
                        IntStream.range(0, stack.rank()).mapToObj(stack::longest))
                .toList();
        Type type = Collections.max(parts.stream().map(Variable::type).toList());
        return new Variable(shape, type, true, stack);
    }

    private record Stack(List<Variable> parts) implements Loader {
        int rank() {
            return parts.stream().mapToInt(part -> part.shape.size()).max().orElseThrow();
        }

        long longest(int axis) {
            return parts.stream().mapToLong(part -> part.length(axis)).max().orElseThrow();
        }

        @Override
        public NumberArray load(Function<Variable, NumberArray> allocate, Variable whole) throws IOException {
            // Loading a part checks that its data is there, before the whole is allocated.
            Variable largest = Collections.max(parts, Comparator.comparingDouble(Variable::count));
            largest.load(allocate);
            NumberArray stacked = allocate.apply(whole);
            for (int i = 0; i < stacked.size(); i++) {
                stacked.set(i, Double.NaN, 0);
            }
            int[] lengths =
                    IntStream.range(0, rank()).map(axis -> (int) longest(axis)).toArray();
            for (int part = 0; part < parts.size(); part++) {
                if (parts.get(part).count() > 0) {
                    place(parts.get(part).load(allocate), lengths, part, stacked);
                }
            }
            return stacked;
        }

        private void place(NumberArray values, int[] lengths, int part, NumberArray stacked) {
            int[] own = values.shape();
            for (int i = 0; i < values.size(); i++) {
                int at = 0;
                for (int axis = 0, rest = i, stride = 1;
                        axis < own.length;
                        rest /= own[axis], stride *= lengths[axis++]) {
                    at += rest % own[axis] * stride;
                }
                stacked.set(part + parts.size() * at, values.re(i), values.im(i));
            }
        }
    }
}
