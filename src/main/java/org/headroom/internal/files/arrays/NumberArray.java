package org.headroom.internal.files.arrays;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.text.Numbers;

/** An n-dimensional array of complex numbers, in the order in which its file holds them. */
public final class NumberArray {
    private final int[] shape;
    private final boolean firstAxisFastest;

    // Interleaved; only one of the two is in use.
    private final float[] singles;
    private final double[] doubles;

    private boolean rearranged;

    /** Allocates the array, unless the shape is past the limits. */
    NumberArray(Path file, List<Long> shape, boolean firstAxisFastest, boolean precise) {
        double count = count(shape);
        if (count < 1 || count > Limits.ARRAY_VALUES) {
            throw new InputException(file + ": an array of shape " + shape + " is empty or past the limit of "
                    + Limits.ARRAY_VALUES + " values. Export between 1 and that many.");
        }
        Limits.requireMemory(file, (precise ? 32 : 24) * count);
        this.shape = shape.stream().mapToInt(Math::toIntExact).toArray();
        this.firstAxisFastest = firstAxisFastest;
        singles = new float[precise ? 0 : 2 * (int) count];
        doubles = new double[precise ? 2 * (int) count : 0];
    }

    static double count(List<Long> shape) {
        return shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    }

    /** Refuses a header that promises more than the file can hold, before anything is allocated for it. */
    static void requireData(Path file, String what, double claimedBytes, double availableBytes) {
        if (claimedBytes > availableBytes) {
            throw new InputException(file + ": the header of " + what + " claims " + Numbers.plain(claimedBytes)
                    + " bytes, more than the file holds. It is cut short or damaged; export it again.");
        }
    }

    public int size() {
        return (singles.length + doubles.length) / 2;
    }

    public int[] shape() {
        return shape.clone();
    }

    /** How far apart, in values, neighbours along an axis are. */
    public int stride(int axis) {
        return IntStream.range(0, shape.length)
                .filter(other -> firstAxisFastest ? other < axis : other > axis)
                .map(other -> shape[other])
                .reduce(1, (a, b) -> a * b);
    }

    public double re(int index) {
        return singles.length > 0 ? singles[2 * index] : doubles[2 * index];
    }

    public double im(int index) {
        return singles.length > 0 ? singles[2 * index + 1] : doubles[2 * index + 1];
    }

    void set(int index, double re, double im) {
        if (singles.length > 0) {
            singles[2 * index] = (float) re;
            singles[2 * index + 1] = (float) im;
        } else {
            doubles[2 * index] = re;
            doubles[2 * index + 1] = im;
        }
    }

    /** Whether its chunks lie otherwise than the HDF5 library would place them, and than the first release did. */
    public boolean isRearranged() {
        return rearranged;
    }

    void markRearranged(boolean flag) {
        rearranged |= flag;
    }
}
