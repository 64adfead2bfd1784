package org.headroom.internal.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.numeric.Numbers;

/** An n-dimensional array of complex numbers as a file holds it. */
final class ComplexArray {
    final int[] shape;

    /** Interleaved, in the file's order. */
    final float[] values;

    private final boolean firstAxisFastest;

    /** Allocates the array, unless the shape is past the limits. */
    ComplexArray(Path file, long[] shape, boolean firstAxisFastest) {
        requireRoom(file, shape);
        this.shape = Arrays.stream(shape).mapToInt(Math::toIntExact).toArray();
        this.firstAxisFastest = firstAxisFastest;
        values = new float[2 * (int) count(shape)];
    }

    static double count(long[] shape) {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private static void requireRoom(Path file, long[] shape) {
        if (count(shape) < 1 || count(shape) > Limits.ARRAY_VALUES) {
            throw new InputException(
                    file + ": an array of shape " + Arrays.toString(shape) + " is empty or past the limit of "
                            + Limits.ARRAY_VALUES + " values. Export between 1 and that many.");
        }
        Limits.requireMemory(file, 24 * count(shape));
    }

    /** Refuses a header that promises more than the file can hold, before anything is allocated for it. */
    static void requireData(Path file, String what, double claimedBytes, double availableBytes) {
        if (claimedBytes > availableBytes) {
            throw new InputException(file + ": the header of " + what + " claims " + Numbers.plain(claimedBytes)
                    + " bytes, more than the file holds. It is cut short or damaged; export it again.");
        }
    }

    /** The one array that {@code variable} names, or the only one if it is empty. */
    static String choose(Path file, Collection<String> names, String variable) {
        if (names.contains(variable) || (variable.isEmpty() && names.size() == 1)) {
            return variable.isEmpty() ? names.iterator().next() : variable;
        }
        throw new InputException(file + ": "
                + (variable.isEmpty()
                        ? "holds " + names.size() + " arrays"
                        : "has no array named " + Node.shorten(variable))
                + ". Set channel.variable to one of " + Node.shorten(new TreeSet<>(names).toString()) + ".");
    }

    /** How far apart, in values, neighbours along an axis are. */
    int stride(int axis) {
        return IntStream.range(0, shape.length)
                .filter(other -> firstAxisFastest ? other < axis : other > axis)
                .map(other -> shape[other])
                .reduce(1, (a, b) -> a * b);
    }
}
