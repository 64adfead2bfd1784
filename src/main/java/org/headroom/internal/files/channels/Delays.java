package org.headroom.internal.files.channels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.files.fields.ArrayField;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Name;
import org.headroom.internal.files.fields.Remarks;

/** The delays of a file's paths, laid alongside their gains. */
record Delays(ChannelSource source, ChannelFile.Delaying given) {
    private Path file() {
        return source.data().source().file();
    }

    /** The shape of one file's delays without those beyond the gains' last path, which DeepMIMO keeps if it is asked for fewer paths. */
    private List<Integer> shapeInUse(ChannelSource gains, List<String> names) {
        List<Integer> shape = new ArrayList<>(source.shape());
        List<Integer> gainShape = gains.field().shape();
        List<Integer> delayed = IntStream.range(0, names.size())
                .filter(axis -> ChannelFile.isDelayed(names.get(axis)))
                .mapToObj(gainShape::get)
                .toList();
        int paths = delayed.stream().reduce(1, Math::max);
        List<Integer> longer = IntStream.range(0, shape.size())
                .filter(axis -> shape.get(axis) > 1)
                .boxed()
                .toList();
        if (delayed.size() > 1 || longer.isEmpty()) {
            return shape;
        }
        int named = given.axes().stream().map(ChannelFile::isDelayed).toList().indexOf(true);
        int last = longer.get(longer.size() - 1);
        // Without names, it is the last axis, if no other can be that of the paths.
        int axis = given.axes().isEmpty()
                ? (paths > 1 ? shape.contains(paths) : gainShape.contains(shape.get(last))) ? -1 : last
                : given.axes().size() == longer.size() && named >= 0 ? longer.get(named) : named;
        if (axis >= 0 && axis < shape.size()) {
            shape.set(axis, Math.min(paths, shape.get(axis)));
        }
        return shape;
    }

    /** For each of its axes, the gains' that it lies along, or −1. */
    private List<Integer> along(ChannelSource gains, List<String> names) {
        Field own = source.field();
        int lead = own.shape().size() - source.shape().size();
        if (own.isComplex()
                || (lead > 0
                        && (!(gains.field() instanceof FileStack)
                                || !own.shape()
                                        .get(0)
                                        .equals(gains.field().shape().get(0))))) {
            throw new InputException(file() + ": " + own.label()
                    + (own.isComplex() ? " is complex" : " comes in another number of files than the gains")
                    + ". Set channel.delays to the delays of these gains.");
        }
        List<Integer> shape = gains.field().shape();
        List<Integer> found = new ChannelAxes(file(), "channel.delay_axes", source.isMatlab(), Map.of())
                .along(
                        given.axes(),
                        shapeInUse(gains, names),
                        names.subList(lead, names.size()),
                        shape.subList(lead, shape.size()));
        return Stream.concat(Stream.of(0).limit(lead), found.stream().map(axis -> axis < 0 ? axis : axis + lead))
                .toList();
    }

    ChannelArray alongside(ChannelSource gains, List<String> names) {
        List<Integer> along = along(gains, names);
        source.requireRaggedOnlyInPaths(along.stream()
                .map(axis -> axis < 0 ? ChannelAxes.NONE : names.get(axis))
                .toList());
        Field own = source.field();
        ChannelArray array = new ChannelArray(
                own, names, gains.field().shape(), axis -> along.contains(axis) ? own.stride(along.indexOf(axis)) : 0);
        if (array.length(ChannelArray.PATH) > 1 && !array.variesAlong(ChannelArray.PATH)) {
            throw new InputException(file() + ": " + own.label() + " has no axis for the "
                    + array.length(ChannelArray.PATH) + " paths. Give a delay for each, and check channel.delay_axes.");
        }
        return array;
    }

    private Optional<Unit> stated() {
        Optional<Unit> named = ArrayField.behind(source.field())
                .flatMap(array -> Name.of(array.wholeName()).unit())
                .filter(unit -> unit.kind() == Unit.Kind.TIME);
        if (!given.unit().isEmpty()
                && named.filter(unit -> !unit.sameAs(Unit.of(given.unit()))).isPresent()) {
            throw new InputException(file() + ": channel.delay_unit = " + given.unit() + ", but the name of "
                    + source.field().label() + " states another. Correct one of them.");
        }
        return given.unit().isEmpty() ? named : Unit.named(given.unit());
    }

    double unitS() {
        return Math.pow(10, stated().map(Unit::decade).orElse(0));
    }

    boolean isAssumed() {
        return stated().isEmpty();
    }

    /** In the gains' account, or in one of their own if they have their own file. */
    void account(ChannelSource gains, List<String> names, Remarks remarks) {
        Dataset data = given.files().isEmpty() ? gains.data() : source.data();
        data.take(
                source.field(),
                "the delays" + Dataset.in(stated(), "seconds") + ", with the axes "
                        + along(gains, names).stream()
                                .filter(axis -> axis >= 0)
                                .map(names::get)
                                .collect(Collectors.joining(", "))
                        + ",");
        List<Integer> used = shapeInUse(gains, names);
        IntStream.range(0, used.size())
                .filter(axis -> used.get(axis) < source.shape().get(axis))
                .forEach(axis -> {
                    String surplus = "the last " + (source.shape().get(axis) - used.get(axis)) + " of each "
                            + source.shape().get(axis) + " delays";
                    data.leave(surplus);
                    if (given.axes().isEmpty()) {
                        remarks.warn(
                                file() + ": " + source.field().label() + " has more paths than the gains, so " + surplus
                                        + " are ignored, as DeepMIMO's must be. Set channel.delay_axes to confirm that.");
                    }
                });
        if (!given.files().isEmpty()) {
            data.account(remarks);
        }
    }
}
