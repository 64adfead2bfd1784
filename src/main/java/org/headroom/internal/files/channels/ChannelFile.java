package org.headroom.internal.files.channels;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.files.data.EarlierReaders;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.signal.channel.PathTable;
import org.headroom.internal.signal.channel.Recording;
import org.headroom.internal.signal.channel.StoredChannel;

/**
 * A channel array on disk, and how to read it.
 *
 * @param variable the array's name in the file; empty if it is the only one
 * @param axes what each axis is, from {@link #AXES}; axes of length 1 may be left out
 * @param section that of its keys in a config
 * @param channelBins for a precoder's weights, the bins of their channel
 */
public record ChannelFile(
        Sources sources,
        String variable,
        List<String> axes,
        Cut cut,
        Delaying timing,
        String section,
        Optional<ChannelBins> channelBins) {
    /** The first four are in the order that {@link StoredChannel} keeps. */
    public static final List<String> AXES =
            List.of("realization", "subcarrier", "user", "antenna", "part", "path", "tap", "drop", "site", "none");

    /**
     * The files.
     *
     * @param filesBy the axis along which several of them lie
     * @param lengths what the config says of the axes' lengths, for advice
     */
    public record Sources(List<Path> files, String filesBy, Map<String, Integer> lengths) {}

    /** What to take of each axis, counting from 1; empty for all. */
    public record Cut(List<Integer> users, List<Integer> antennas, List<Integer> subcarriers) {}

    /**
     * Where the paths' delays are, or how fast the taps follow each other. What is not given is empty, or 0.
     *
     * @param files those of the delays, if they have their own
     * @param carrierHz for gains at passband, which lack the phase that the carrier gathers over their delays
     */
    public record Delaying(
            List<Path> files, String variable, List<String> axes, String unit, double sampleRateHz, double carrierHz) {
        public static final Delaying NONE = new Delaying(List.of(), "", List.of(), "", 0, 0);

        boolean hasDelays() {
            return !files.isEmpty() || !variable.isEmpty();
        }
    }

    /**
     * What was read.
     *
     * @param bins those that carry data; a single one if the file has no subcarriers
     * @param drops how many the file has, each with users of its own, which follow each other in the recording; 0 without that axis
     * @param sites how many it has, whose channels to a drop's users follow each other likewise; 0 without that axis
     * @param users each one's number in the file, or in its drop, from 1
     * @param spanS the longest time from a user's first path to its last
     */
    public record Values(
            Recording recording, ChannelBins bins, int drops, int sites, List<Integer> users, double spanS) {
        /** Of a file that holds frequency responses. */
        public StoredChannel channel() {
            return (StoredChannel) recording;
        }
    }

    /** The lengths of the axes that are laid along the users; 0 for one that the file lacks. */
    private record Folded(int drops, int sites) {}

    private Path file() {
        return sources.files.get(0);
    }

    public Values read(Remarks remarks) {
        if (!timing.hasDelays()) {
            return read(Optional.empty(), remarks);
        }
        try (ChannelSource delays = new ChannelSource(
                timing.files.isEmpty() ? sources.files : timing.files,
                timing.variable,
                "channel.delays",
                "delays",
                timing.carrierHz > 0,
                Optional.empty(),
                remarks)) {
            return read(Optional.of(new Delays(delays, timing)), remarks);
        }
    }

    private Values read(Optional<Delays> delays, Remarks remarks) {
        Optional<Field> beside = delays.filter(unused -> timing.files.isEmpty())
                .map(own -> own.source().field());
        try (ChannelSource source =
                new ChannelSource(sources.files, variable, section + ".variable", section, false, beside, remarks)) {
            Dataset data = source.data();
            Field field = source.field();
            List<String> names = source.withFiles(
                    sources.filesBy,
                    new ChannelAxes(file(), section + ".axes", source.isMatlab(), sources.lengths)
                            .names(axes, source.shape(), field.isComplex(), timing.hasDelays(), remarks));
            source.requireRaggedOnlyInPaths(names);
            ChannelArray array = new ChannelArray(field, names);
            requireParts(field, array, remarks);
            Optional<ChannelArray> delayArray = delays.map(own -> own.alongside(source, names));
            Folded folded = new Folded(
                    names.contains("drop") ? array.length(ChannelArray.DROP) : 0,
                    names.contains("site") || axes.contains("site") ? array.length(ChannelArray.SITE) : 0);
            List<Integer> users = cutDown(array, delayArray, data);
            String taken = ", with the axes "
                    + names.stream().filter(name -> !name.isEmpty()).collect(Collectors.joining(", "))
                    + (sources.files.size() > 1
                            ? " (the first over " + sources.files.size() + " files, to "
                                    + sources.files
                                            .get(sources.files.size() - 1)
                                            .getFileName() + ")"
                            : "")
                    + ",";
            if (folded.drops > 0) {
                data.note(Listing.count(folded.drops, "drop") + ", whose users are counted together");
            }
            if (folded.sites > 0) {
                data.note(Listing.count(folded.sites, "site") + ", for each of which the users are counted again");
            }
            if (axes.stream().noneMatch(ChannelFile::isDelayed)) {
                return responses(source, array, folded, users, taken, remarks);
            }
            PathTable table = new PathLists(
                            array,
                            delayArray.orElse(null),
                            delays.map(Delays::unitS).orElse(1 / timing.sampleRateHz),
                            delays.filter(Delays::isAssumed).isPresent(),
                            timing.carrierHz)
                    .read(data, remarks);
            data.take(
                    field,
                    "the channel of " + Listing.count(table.realizations(), "realization") + ", "
                            + Listing.count(table.users(), "user") + ", " + Listing.count(table.antennas(), "antenna")
                            + " and "
                            + Listing.count(array.length(ChannelArray.PATH), delays.isPresent() ? "path" : "tap")
                            + taken);
            delays.ifPresent(own -> own.account(source, names, remarks));
            return describe(table, folded, users, data, remarks);
        }
    }

    private Values responses(
            ChannelSource source,
            ChannelArray array,
            Folded folded,
            List<Integer> users,
            String taken,
            Remarks remarks) {
        Dataset data = source.data();
        int count = array.length(ChannelArray.SUBCARRIER);
        ChannelBins bins = channelBins.isEmpty()
                ? ChannelBins.of(array.energies(), data, remarks)
                : channelBins
                        .filter(own -> own.all() == count)
                        .orElseGet(() -> new ChannelBins(
                                IntStream.range(0, count).boxed().toList(), count, false));
        StoredChannel channel = new Responses(file(), channelBins.isEmpty())
                .read(array, bins, users.stream().mapToInt(user -> user - 1).toArray(), remarks);
        data.take(source.field(), "the " + section + " of " + channel.shape() + taken);
        if (channelBins.isEmpty()) {
            noteRange(
                    data,
                    "mean gains",
                    channel.meanGains().stream().filter(gain -> gain > 0).map(Units::db),
                    "dB");
        }
        EarlierReaders.noteChannel(
                source.field(), channelBins.isEmpty() && bins.used().size() < count, remarks);
        data.account(remarks);
        return new Values(channel, bins, folded.drops, folded.sites, users, 0);
    }

    private static Values describe(PathTable table, Folded folded, List<Integer> users, Dataset data, Remarks remarks) {
        List<PathTable.Profile> profiles = IntStream.range(0, table.users())
                .filter(table::isHeard)
                .mapToObj(table::profile)
                .toList();
        noteRange(data, "summed path gains", profiles.stream().mapToDouble(own -> Units.db(own.power())), "dB");
        noteRange(data, "RMS delay spreads", profiles.stream().mapToDouble(own -> 1e9 * own.spreadS()), "ns");
        data.account(remarks);
        return new Values(
                table,
                new ChannelBins(List.of(0), 1, false),
                folded.drops,
                folded.sites,
                users,
                profiles.stream().mapToDouble(PathTable.Profile::spanS).max().orElse(0));
    }

    private static void noteRange(Dataset data, String what, DoubleStream values, String unit) {
        double[] sorted =
                values.map(value -> Math.rint(10 * value) / 10).sorted().toArray();
        if (sorted.length > 0) {
            data.note(what + " of " + Numbers.plain(sorted[0])
                    + (sorted[0] == sorted[sorted.length - 1]
                            ? " " + unit
                            : " to " + Numbers.plain(sorted[sorted.length - 1]) + " " + unit + " (median "
                                    + Numbers.rounded(Statistics.quantile(sorted, 0.5), 4) + ")"));
        }
    }

    /** Returns the numbers of the users that are left. Weights lie as a link study sees its channel, in which the drops follow each other. */
    private List<Integer> cutDown(ChannelArray array, Optional<ChannelArray> delays, Dataset data) {
        int[] users = steps(cut.users, array.length(ChannelArray.USER), "user", data);
        int[] antennas = steps(cut.antennas, array.length(ChannelArray.ANTENNA), "antenna", data);
        int bins = array.length(ChannelArray.SUBCARRIER);
        array.keep(
                ChannelArray.SUBCARRIER,
                steps(bins == 1 && channelBins.isPresent() ? List.of() : cut.subcarriers, bins, "subcarrier", data));
        Stream.concat(Stream.of(array), delays.stream()).forEach(each -> {
            each.keep(ChannelArray.USER, users);
            each.keep(ChannelArray.ANTENNA, antennas);
            each.fold(ChannelArray.SITE, ChannelArray.USER);
            each.fold(ChannelArray.DROP, section.equals("channel") ? ChannelArray.USER : ChannelArray.REALIZATION);
        });
        return IntStream.range(0, array.length(ChannelArray.USER))
                .mapToObj(k -> users[k % users.length] + 1)
                .toList();
    }

    private int[] steps(List<Integer> chosen, int count, String noun, Dataset data) {
        if (chosen.stream().anyMatch(step -> step > count)) {
            throw new InputException(file() + ": channel." + noun + "s = " + Node.shorten(chosen.toString())
                    + ", but the array has " + count + " " + noun + "s. Choose from 1 to " + count + ".");
        }
        if (!chosen.isEmpty() && chosen.size() < count) {
            data.leave(Listing.count(count - chosen.size(), "other " + noun));
        }
        return chosen.isEmpty()
                ? IntStream.range(0, count).toArray()
                : chosen.stream().mapToInt(step -> step - 1).toArray();
    }

    private void requireParts(Field field, ChannelArray array, Remarks remarks) {
        if (array.parts() > (field.isComplex() ? 1 : 2)
                || (array.parts() == 1 && !field.isComplex() && axes.contains(ChannelAxes.PART))) {
            throw new InputException(file() + ": " + section + ".axes = " + axes + ", but " + field.label()
                    + (field.isComplex() ? " is complex already" : " has " + array.parts() + " values along part")
                    + ". That axis is for a real array with two parts; check the axes' order.");
        }
        if (array.parts() == 1 && !field.isComplex()) {
            remarks.warn(file() + ": " + field.label() + " holds real numbers only, as no radio " + section
                    + " does. If an axis holds the real and the imaginary part, call it part in " + section
                    + ".axes; if two arrays do, name them alike, such as H_real and H_imag.");
        }
    }

    /** Whether an axis goes over delays, and not over frequencies. */
    public static boolean isDelayed(String axis) {
        return axis.equals("path") || axis.equals("tap");
    }
}
