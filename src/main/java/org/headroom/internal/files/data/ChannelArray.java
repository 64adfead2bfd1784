package org.headroom.internal.files.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.channel.StoredChannel;

/** A field with named axes, as a channel's values by realization, subcarrier, user and antenna. */
final class ChannelArray {
    static final int REALIZATION = 0;
    static final int SUBCARRIER = 1;
    static final int USER = 2;
    static final int ANTENNA = 3;

    private static final int PART = 4;

    private final Field field;
    /** For each named axis, the index of each of its steps. */
    private final int[][] offsets;

    /** {@code names} has one for each of the field's axes. */
    ChannelArray(Field field, List<String> names) {
        this.field = field;
        // Loading it checks its size.
        field.re(0);
        offsets = ChannelFile.AXES.stream().map(axis -> offsets(names, axis)).toArray(int[][]::new);
    }

    /** Several axes of one name count as one. */
    private int[] offsets(List<String> names, String name) {
        int[] joined = {0};
        for (int axis = 0; axis < field.shape().size(); axis++) {
            if (names.get(axis).equals(name)) {
                int length = field.shape().get(axis);
                int stride = field.stride(axis);
                joined = Arrays.stream(joined)
                        .flatMap(base -> IntStream.range(0, length).map(i -> base + i * stride))
                        .toArray();
            }
        }
        return joined;
    }

    int length(int axis) {
        return offsets[axis].length;
    }

    int parts() {
        return length(PART);
    }

    /** Interleaved, in the order that {@link StoredChannel} keeps. */
    float[] gather(List<Integer> bins, int[] users) {
        float[] values = new float[2 * length(REALIZATION) * bins.size() * users.length * length(ANTENNA)];
        int at = 0;
        for (int realization : offsets[REALIZATION]) {
            for (int bin : bins) {
                for (int user : users) {
                    for (int antenna : offsets[ANTENNA]) {
                        int from = realization + offsets[SUBCARRIER][bin] + offsets[USER][user] + antenna;
                        values[at++] = (float) field.re(from);
                        values[at++] = (float) (parts() == 2 ? field.re(from + offsets[PART][1]) : field.im(from));
                    }
                }
            }
        }
        return values;
    }

    /** Each bin's energy over these users; 0 if it holds nothing but zeros and NaN. */
    Doubles energies(int[] users) {
        return Doubles.generate(length(SUBCARRIER), bin -> {
            double energy = 0;
            for (float value : gather(List.of(bin), users)) {
                energy += Float.isNaN(value) ? 0 : (double) value * value;
            }
            return energy;
        });
    }
}
