package org.headroom.internal.files.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.files.arrays.ArrayFile;
import org.headroom.internal.files.arrays.Variable;
import org.headroom.internal.signal.channel.StoredChannel;

/**
 * A channel array on disk, and how to read it.
 *
 * @param variable the array's name in the file; empty if it is the only one
 * @param axes what each axis is, from {@link #AXES}; axes of length 1 may be left out
 * @param users the users to take, from 1; empty for all
 * @param section that of its keys in a config
 * @param channelBins for a precoder's weights, the bins of their channel
 */
public record ChannelFile(
        Path file,
        String variable,
        List<String> axes,
        List<Integer> users,
        String section,
        Optional<ChannelBins> channelBins) {
    /** In the order that {@link StoredChannel} keeps, and then the real and the imaginary part. */
    public static final List<String> AXES = List.of("realization", "subcarrier", "user", "antenna", "part");

    private static final String PART = "part";

    /** The values on the bins that carry data. */
    public record Values(StoredChannel channel, ChannelBins bins) {}

    public Values read(Remarks remarks) {
        try (Dataset data = ArrayField.open(file, variable, section + ".variable", false)) {
            data.joinPolar();
            Field field = choose(data, remarks);
            List<String> names = namesOf(field, remarks);
            ChannelArray array = new ChannelArray(field, names);
            requireParts(field, array, remarks);
            int[] chosen = chosenUsers(array.length(ChannelArray.USER), data);
            int count = array.length(ChannelArray.SUBCARRIER);
            ChannelBins bins = channelBins.isEmpty()
                    ? ChannelBins.of(array.energies(chosen), data, remarks)
                    : channelBins
                            .filter(own -> own.all() == count)
                            .orElseGet(() -> new ChannelBins(
                                    IntStream.range(0, count).boxed().toList(), count, false));
            StoredChannel channel = checked(array, bins, chosen, remarks);
            data.take(
                    field,
                    "the " + section + " of " + channel.shape() + ", with the axes "
                            + names.stream()
                                    .limit(field.shape().size())
                                    .filter(name -> !name.isEmpty())
                                    .collect(Collectors.joining(", "))
                            + ",");
            EarlierReaders.noteChannel(
                    field, channelBins.isEmpty() && bins.used().size() < count, remarks);
            data.account(remarks);
            return new Values(channel, bins);
        }
    }

    /** Among several, the only plain floating-point array is the channel, or else the only complex one. */
    private Field choose(Dataset data, Remarks remarks) {
        List<Field> choices =
                data.fields().stream().filter(field -> field.size() > 1).toList();
        if (choices.isEmpty()) {
            throw new InputException(file + ": a scalar is not a channel, and there is only " + labels(data.fields())
                    + ". Give an array with a value for each user and antenna, and name it with " + section
                    + ".variable.");
        }
        if (choices.size() == 1) {
            return choices.get(0);
        }
        List<Field> complex = choices.stream().filter(Field::isComplex).toList();
        List<Field> plain = choices.stream()
                .filter(field ->
                        ArrayField.behind(field).filter(ChannelFile::isPlain).isPresent())
                .toList();
        Field taken = plain.size() == 1 && (complex.isEmpty() || plain.get(0).isComplex())
                ? plain.get(0)
                : complex.size() == 1 ? complex.get(0) : null;
        if (taken == null) {
            throw new InputException(file + ": holds " + choices.size() + " arrays. Set " + section
                    + ".variable to one of " + labels(choices) + ".");
        }
        remarks.warn(file + ": " + taken.label() + " is taken for the " + section + ". Set " + section
                + ".variable to confirm that, or to another of " + labels(choices) + ".");
        return taken;
    }

    private static boolean isPlain(ArrayField array) {
        return array.wholeName().matches("\\w+")
                && !array.variable().isStack()
                && array.variable().type() != Variable.Type.INTEGER;
    }

    private static String labels(List<Field> fields) {
        return Listing.of(
                fields.stream()
                        .sorted(Comparator.comparingInt(field -> -field.size()))
                        .map(Field::label)
                        .toList(),
                60);
    }

    /** The name of each axis of the array. MATLAB drops trailing axes of length 1, so names may be left over. */
    private List<String> namesOf(Field field, Remarks remarks) {
        List<Integer> shape = field.shape();
        boolean matlab = TextFiles.hasExtension(file, "mat") || ArrayFile.isMatlab(file);
        if (axes.size() == shape.size() || (axes.size() > shape.size() && matlab)) {
            return axes;
        }
        if (field.axes().size() == axes.size()) {
            Iterator<String> next = axes.iterator();
            return shape.stream().map(length -> length > 1 ? next.next() : "").toList();
        }
        return withParts(field, remarks);
    }

    /** The same for an array with more axes than names, of which one may hold the parts. */
    private List<String> withParts(Field field, Remarks remarks) {
        List<Integer> shape = field.shape();
        boolean mayHaveParts = !field.isComplex()
                && !axes.contains(PART)
                && shape.contains(2)
                && (shape.size() == axes.size() + 1 || field.axes().size() == axes.size() + 1);
        boolean last = shape.get(shape.size() - 1) == 2;
        if (mayHaveParts && last != (shape.get(0) == 2)) {
            List<String> more = new ArrayList<>(axes);
            more.add(last ? more.size() : 0, PART);
            remarks.warn(file + ": the " + (last ? "last" : "first")
                    + " axis is taken for the real and the imaginary part. Set " + section + ".axes: " + more
                    + " to confirm that.");
            return new ChannelFile(file, variable, more, users, section, channelBins).namesOf(field, remarks);
        }
        throw new InputException(
                file + ": the array has the shape " + shape + ", which does not fit " + section + ".axes = " + axes
                        + ". Name each axis, or each one longer than 1, from " + AXES + "."
                        + (mayHaveParts
                                ? " The array is real, so an axis of length 2 is likely part, for the real and the imaginary one."
                                : ""));
    }

    private void requireParts(Field field, ChannelArray array, Remarks remarks) {
        if (array.parts() > (field.isComplex() ? 1 : 2)
                || (array.parts() == 1 && !field.isComplex() && axes.contains(PART))) {
            throw new InputException(file + ": " + section + ".axes = " + axes + ", but " + field.label()
                    + (field.isComplex() ? " is complex already" : " has " + array.parts() + " values along part")
                    + ". That axis is for a real array with two parts; check the axes' order.");
        }
        if (array.parts() == 1 && !field.isComplex()) {
            remarks.warn(file + ": " + field.label() + " holds real numbers only, as no radio " + section
                    + " does. If an axis holds the real and the imaginary part, call it part in " + section
                    + ".axes; if two arrays do, name them alike, such as H_real and H_imag.");
        }
    }

    private int[] chosenUsers(int count, Dataset data) {
        if (users.stream().anyMatch(user -> user > count)) {
            throw new InputException(file + ": channel.users = " + Node.shorten(users.toString())
                    + ", but the array has " + count + " users. Choose from 1 to " + count + ".");
        }
        if (!users.isEmpty() && users.size() < count) {
            data.leave(Listing.count(count - users.size(), "other user"));
        }
        return users.isEmpty()
                ? IntStream.range(0, count).toArray()
                : users.stream().mapToInt(user -> user - 1).toArray();
    }

    private StoredChannel checked(ChannelArray array, ChannelBins bins, int[] chosen, Remarks remarks) {
        float[] values = array.gather(bins.used(), chosen);
        int antennas = array.length(ChannelArray.ANTENNA);
        BitSet heard = new BitSet();
        BitSet sending = new BitSet();
        for (int at = 0; at < values.length; at++) {
            int row = at / 2 / antennas;
            if (!Float.isFinite(values[at])) {
                throw new InputException(file + ": the value at realization "
                        + (row / chosen.length / bins.used().size() + 1) + ", subcarrier "
                        + (bins.used().get(row / chosen.length % bins.used().size()) + 1) + ", user "
                        + (chosen[row % chosen.length] + 1) + ", antenna " + (at / 2 % antennas + 1)
                        + " (counting from 1) is not finite. Correct it, or leave that user out with channel.users.");
            }
            if (values[at] != 0) {
                heard.set(row);
                sending.set(at / 2 % antennas);
            }
        }
        StoredChannel channel = new StoredChannel(
                values, array.length(ChannelArray.REALIZATION), bins.used().size(), chosen.length, antennas);
        for (int k = 0; k < chosen.length; k++) {
            if (channel.meanGains().get(k) == 0) {
                throw new InputException(file + ": the " + section + " of user " + (chosen[k] + 1)
                        + " is all zero. Leave that user out with channel.users.");
            }
        }
        int rows = values.length / 2 / antennas;
        if (channelBins.isEmpty() && heard.cardinality() < rows) {
            remarks.warn(
                    file + ": in " + (rows - heard.cardinality()) + " of " + rows
                            + " cases a user's channel is zero on a subcarrier that is not empty throughout. Data is sent there, and lost. Leave out those realizations or users.");
        }
        if (channelBins.isEmpty() && sending.cardinality() < antennas) {
            remarks.warn(file + ": the channel of antenna " + (sending.nextClearBit(0) + 1)
                    + " is all zero, yet it counts towards the array and its power. Cut it out if it is not there.");
        }
        return channel;
    }
}
