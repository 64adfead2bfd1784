package org.headroom.internal.files.channels;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.files.fields.Field;

/** The arrays of several files along a new first axis. Where one is shorter than another, it is filled up with NaN. */
final class FileStack extends Field {
    private final List<Field> parts;
    private final int[] lengths;
    private final int[][] ownLengths;
    private final int each;

    FileStack(List<Field> parts) {
        super(parts.get(0).name(), shapeOf(parts), parts.subList(0, 1));
        this.parts = parts;
        lengths = shape().stream().skip(1).mapToInt(Integer::intValue).toArray();
        ownLengths = parts.stream()
                .map(part -> IntStream.range(0, lengths.length)
                        .map(axis -> length(part, axis))
                        .toArray())
                .toArray(int[][]::new);
        each = stride(0);
        if (size() > Limits.ARRAY_VALUES) {
            throw new InputException(parts.get(0).place(0) + ": with the other files, this is past the limit of "
                    + Limits.ARRAY_VALUES + " values. Use fewer files.");
        }
    }

    /** MATLAB drops trailing axes of length 1. */
    private static int length(Field part, int axis) {
        return axis < part.shape().size() ? part.shape().get(axis) : 1;
    }

    private static List<Integer> shapeOf(List<Field> parts) {
        int rank = parts.stream().mapToInt(part -> part.shape().size()).max().orElseThrow();
        return IntStream.range(-1, rank)
                .mapToObj(axis -> axis < 0
                        ? parts.size()
                        : parts.stream()
                                .mapToInt(part -> length(part, axis))
                                .max()
                                .orElseThrow())
                .toList();
    }

    /** Refuses files that differ along any axis but that of the paths. {@code names} begins with the files' own. */
    void requireAlike(List<String> names, List<Path> files) {
        for (int part = 0; part < parts.size(); part++) {
            for (int axis = 0; axis < lengths.length; axis++) {
                if (ownLengths[part][axis] != ownLengths[0][axis] && !ChannelFile.isDelayed(names.get(axis + 1))) {
                    throw new InputException(files.get(part) + ": has "
                            + parts.get(part).label() + ", but " + files.get(0) + " has "
                            + parts.get(0).label() + ". The files may differ only in their number of paths or taps.");
                }
            }
        }
    }

    /** −1 beyond the part's own shape. */
    private int within(int index) {
        int[] own = ownLengths[index / each];
        int at = 0;
        for (int axis = lengths.length - 1, rest = index % each, stride = 1;
                axis >= 0;
                rest /= lengths[axis], stride *= own[axis--]) {
            if (rest % lengths[axis] >= own[axis]) {
                return -1;
            }
            at += rest % lengths[axis] * stride;
        }
        return at;
    }

    @Override
    public double re(int index) {
        int at = within(index);
        return at < 0 ? Double.NaN : parts.get(index / each).re(at);
    }

    @Override
    public double im(int index) {
        int at = within(index);
        return at < 0 ? 0 : parts.get(index / each).im(at);
    }

    @Override
    public boolean isComplex() {
        return parts.stream().anyMatch(Field::isComplex);
    }

    @Override
    public String place(int index) {
        return parts.get(index / each).place(Math.max(0, within(index)));
    }
}
