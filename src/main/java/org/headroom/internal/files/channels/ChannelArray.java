package org.headroom.internal.files.channels;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.signal.channel.StoredChannel;

/** A field with named axes, as a channel's values by realization, subcarrier or path, user and antenna. */
final class ChannelArray {
    static final int REALIZATION = 0;
    static final int SUBCARRIER = 1;
    static final int USER = 2;
    static final int ANTENNA = 3;
    static final int PATH = 5;
    static final int DROP = 7;
    static final int SITE = 8;
    private static final int PART = 4;

    private final Field field;

    /** For each named axis, the index of each of its steps. */
    private final int[][] offsets;

    /** {@code names} has one for each of the field's axes. */
    ChannelArray(Field field, List<String> names) {
        this(field, names, field.shape(), field::stride);
    }

    /** The field seen in another shape, with these strides; 0 repeats it along an axis. */
    ChannelArray(Field field, List<String> names, List<Integer> shape, IntUnaryOperator strides) {
        this.field = field;
        // Loading it checks its size.
        field.re(0);
        offsets = IntStream.rangeClosed(0, SITE).mapToObj(axis -> new int[] {0}).toArray(int[][]::new);
        for (int axis = 0; axis < shape.size(); axis++) {
            int named = ChannelFile.isDelayed(names.get(axis)) ? PATH : ChannelFile.AXES.indexOf(names.get(axis));
            int length = shape.get(axis);
            int stride = strides.applyAsInt(axis);
            // Several axes of one name count as one.
            if (length > 1) {
                offsets[named] = Arrays.stream(offsets[named])
                        .flatMap(base -> IntStream.range(0, length).map(i -> base + i * stride))
                        .toArray();
            }
        }
    }

    int length(int axis) {
        return offsets[axis].length;
    }

    int parts() {
        return length(PART);
    }

    boolean variesAlong(int axis) {
        return Arrays.stream(offsets[axis]).anyMatch(offset -> offset != 0);
    }

    /** Keeps these steps of an axis, counted from 0. */
    void keep(int axis, int[] steps) {
        int[] all = offsets[axis];
        offsets[axis] = Arrays.stream(steps).map(step -> all[step]).toArray();
    }

    /** Lays the steps of one axis one after another along another. */
    void fold(int outer, int into) {
        int[] within = offsets[into];
        offsets[into] = Arrays.stream(offsets[outer])
                .flatMap(step -> Arrays.stream(within).map(offset -> step + offset))
                .toArray();
        offsets[outer] = new int[] {0};
    }

    int index(int realization, int user, int antenna, int path) {
        return offsets[REALIZATION][realization]
                + offsets[USER][user]
                + offsets[ANTENNA][antenna]
                + offsets[PATH][path];
    }

    float re(int index) {
        return (float) field.re(index);
    }

    double exactly(int index) {
        return field.re(index);
    }

    float im(int index) {
        return (float) (parts() == 2 ? field.re(index + offsets[PART][1]) : field.im(index));
    }

    String place(int index) {
        return field.place(index);
    }

    /** Interleaved, in the order that {@link StoredChannel} keeps. */
    float[] gather(List<Integer> bins) {
        float[] values = new float[2 * length(REALIZATION) * bins.size() * length(USER) * length(ANTENNA)];
        int at = 0;
        for (int realization : offsets[REALIZATION]) {
            for (int bin : bins) {
                for (int user : offsets[USER]) {
                    for (int antenna : offsets[ANTENNA]) {
                        int from = realization + offsets[SUBCARRIER][bin] + user + antenna;
                        values[at++] = re(from);
                        values[at++] = im(from);
                    }
                }
            }
        }
        return values;
    }

    /** Each bin's energy; 0 if it holds nothing but zeros and NaN. */
    Doubles energies() {
        return Doubles.generate(length(SUBCARRIER), bin -> {
            double energy = 0;
            for (float value : gather(List.of(bin))) {
                energy += Float.isNaN(value) ? 0 : (double) value * value;
            }
            return energy;
        });
    }
}
