package org.headroom.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.channel.StoredChannel;

/**
 * A channel array on disk, and how to read it.
 *
 * @param variable the array's name in the file; empty if it is the only one
 * @param axes what each axis is, from {@link #AXES}; axes of length 1 may be left out
 * @param users the users to take, from 1; empty for all
 */
public record ChannelFile(Path file, String variable, List<String> axes, List<Integer> users) {
    /** In the order that {@link StoredChannel} keeps. */
    public static final List<String> AXES = List.of("realization", "subcarrier", "user", "antenna");

    private static final int USER = 2;

    public StoredChannel read() {
        ComplexArray array = load();
        List<String> names = namesOf(array);
        int[][] offsets = AXES.stream().map(axis -> offsets(array, names, axis)).toArray(int[][]::new);
        int[] chosen = users.isEmpty()
                ? IntStream.range(0, offsets[USER].length).toArray()
                : users.stream().mapToInt(user -> user - 1).toArray();
        if (Arrays.stream(chosen).anyMatch(user -> user >= offsets[USER].length)) {
            throw new InputException(
                    file + ": channel.users = " + Node.shorten(users.toString()) + ", but the array has "
                            + offsets[USER].length + " users. Choose from 1 to " + offsets[USER].length + ".");
        }
        StoredChannel channel = new StoredChannel(
                gather(array, offsets, chosen), offsets[0].length, offsets[1].length, chosen.length, offsets[3].length);
        for (int k = 0; k < chosen.length; k++) {
            if (channel.meanGains().get(k) == 0) {
                throw new InputException(file + ": the channel of user " + (chosen[k] + 1)
                        + " is all zero. Leave that user out with channel.users.");
            }
        }
        return channel;
    }

    private ComplexArray load() {
        TextFiles.requireFile(file);
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(520), StandardCharsets.ISO_8859_1);
            if (start.startsWith("\u0089HDF") || start.startsWith("\u0089HDF", 512)) {
                return Hdf5Files.read(file, variable, start.startsWith("MATLAB"));
            }
            if (start.startsWith("MATLAB")) {
                return MatFiles.read(file, variable);
            }
            return start.startsWith("PK") ? NpyFiles.readNpz(file, variable) : NpyFiles.readNpy(file);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // The libraries signal a damaged file in all of these ways.
            String reason = e.getMessage() == null ? "it is damaged" : Node.shorten(e.getMessage());
            throw new InputException(
                    file + ": not a readable .npy, .npz or .mat file (" + reason + "). Export it again.", e);
        }
    }

    /** The name of each axis of the array. MATLAB drops trailing axes of length 1, so names may be left over. */
    private List<String> namesOf(ComplexArray array) {
        if (axes.size() == array.shape.length
                || (axes.size() > array.shape.length && TextFiles.hasExtension(file, "mat"))) {
            return axes;
        }
        if (Arrays.stream(array.shape).filter(length -> length > 1).count() != axes.size()) {
            throw new InputException(file + ": the array has the shape " + Arrays.toString(array.shape)
                    + ", which does not fit channel.axes = " + axes
                    + ". Name each axis, or each one longer than 1, from " + AXES + ".");
        }
        Iterator<String> next = axes.iterator();
        return Arrays.stream(array.shape)
                .mapToObj(length -> length > 1 ? next.next() : "")
                .toList();
    }

    /** The offsets along one named axis; several axes of one name count as one. */
    private static int[] offsets(ComplexArray array, List<String> names, String name) {
        int[] offsets = {0};
        for (int axis = 0; axis < array.shape.length; axis++) {
            if (names.get(axis).equals(name)) {
                int length = array.shape[axis];
                int stride = array.stride(axis);
                offsets = Arrays.stream(offsets)
                        .flatMap(base -> IntStream.range(0, length).map(i -> base + i * stride))
                        .toArray();
            }
        }
        return offsets;
    }

    private float[] gather(ComplexArray array, int[][] offsets, int[] chosen) {
        float[] values = new float[2 * offsets[0].length * offsets[1].length * chosen.length * offsets[3].length];
        int at = 0;
        for (int realization = 0; realization < offsets[0].length; realization++) {
            for (int subcarrier = 0; subcarrier < offsets[1].length; subcarrier++) {
                for (int user : chosen) {
                    for (int antenna = 0; antenna < offsets[3].length; antenna++, at += 2) {
                        System.arraycopy(
                                array.values,
                                2
                                        * (offsets[0][realization]
                                                + offsets[1][subcarrier]
                                                + offsets[USER][user]
                                                + offsets[3][antenna]),
                                values,
                                at,
                                2);
                        if (!Float.isFinite(values[at]) || !Float.isFinite(values[at + 1])) {
                            throw new InputException(
                                    file + ": the value at realization " + (realization + 1) + ", subcarrier "
                                            + (subcarrier + 1) + ", user " + (user + 1) + ", antenna " + (antenna + 1)
                                            + " (counting from 1) is not finite. Correct it, or leave that user out with channel.users.");
                        }
                    }
                }
            }
        }
        return values;
    }
}
