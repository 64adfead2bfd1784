package org.headroom.internal.files.channels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.files.arrays.ArrayFile;
import org.headroom.internal.files.arrays.Variable;
import org.headroom.internal.files.fields.ArrayField;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Remarks;

/** Opens the one array that each of some files is read for, and keeps the first file's account for all. */
final class ChannelSource implements AutoCloseable {
    private final List<Path> files;
    private final String key;
    private final String section;
    private final Dataset first;
    private final Field field;

    /**
     * Loads the arrays.
     *
     * @param key the key that names the array
     * @param section what the array is
     * @param precise whether to keep double precision
     * @param taken an array of the same files that is read on its own
     */
    ChannelSource(
            List<Path> files,
            String variable,
            String key,
            String section,
            boolean precise,
            Optional<Field> taken,
            Remarks remarks) {
        this.files = files;
        this.key = key;
        this.section = section;
        first = ArrayField.open(files.get(0), variable, key, precise);
        try {
            List<Field> parts = new ArrayList<>(List.of(choose(first, taken, remarks)));
            for (Path file : files.subList(1, files.size())) {
                try (Dataset data = ArrayField.open(file, variable, key, precise)) {
                    Field part = choose(data, taken, remarks);
                    part.text(0);
                    parts.add(part);
                    Stream.concat(
                                    data.fields().stream()
                                            .filter(other -> other != part)
                                            .map(Field::label),
                                    data.others().stream())
                            .filter(other -> !first.others().contains(other)
                                    && first.fields().stream()
                                            .noneMatch(own -> own.label().equals(other)))
                            .forEach(first::leave);
                }
            }
            field = files.size() == 1 ? parts.get(0) : new FileStack(parts);
        } catch (RuntimeException e) {
            first.close();
            throw e;
        }
    }

    Dataset data() {
        return first;
    }

    /** With several files, its first axis counts them. */
    Field field() {
        return field;
    }

    /** The shape of one file's array. */
    List<Integer> shape() {
        return field.shape().subList(files.size() > 1 ? 1 : 0, field.shape().size());
    }

    /** The names of all the field's axes, from those of one file's. */
    List<String> withFiles(String filesBy, List<String> names) {
        if (!(field instanceof FileStack stack)) {
            return names;
        }
        List<String> all = Stream.concat(Stream.of(filesBy), names.stream()).toList();
        stack.requireAlike(all, files);
        return all;
    }

    /** Refuses the elements of a cell or struct array if they differ along any axis but that of the paths. */
    void requireRaggedOnlyInPaths(List<String> names) {
        int lead = field.shape().size() - shape().size();
        ArrayField.behind(field)
                .filter(array -> array.variable().raggedAxes().stream()
                        .anyMatch(axis -> !ChannelFile.isDelayed(names.get(lead + axis))))
                .ifPresent(array -> {
                    throw new InputException(
                            files.get(0) + ": the elements of " + array.label()
                                    + " differ in length along another axis than their paths or taps. Check the axes, or save them equally long.");
                });
    }

    boolean isMatlab() {
        return TextFiles.hasExtension(files.get(0), "mat") || ArrayFile.isMatlab(files.get(0));
    }

    /** Among several, the only plain floating-point array is the channel, or else the only complex one. */
    private Field choose(Dataset data, Optional<Field> taken, Remarks remarks) {
        Path file = data.source().file();
        data.joinPolar();
        taken.ifPresent(data::forget);
        List<Field> choices =
                data.fields().stream().filter(field -> field.size() > 1).toList();
        if (data.fields().size() == 1 && (files.size() > 1 || section.equals("delays"))) {
            return data.fields().get(0);
        }
        if (choices.isEmpty()) {
            throw new InputException(file + ": a scalar is not a channel, and there is only " + labels(data.fields())
                    + ". Give an array with a value for each user and antenna, and name it with " + key + ".");
        }
        if (choices.size() == 1) {
            return choices.get(0);
        }
        List<Field> complex = choices.stream().filter(Field::isComplex).toList();
        List<Field> plain = choices.stream()
                .filter(field ->
                        ArrayField.behind(field).filter(ChannelSource::isPlain).isPresent())
                .toList();
        Field chosen = plain.size() == 1 && (complex.isEmpty() || plain.get(0).isComplex())
                ? plain.get(0)
                : complex.size() == 1 ? complex.get(0) : null;
        if (chosen == null) {
            throw new InputException(
                    file + ": holds " + choices.size() + " arrays. Set " + key + " to one of " + labels(choices) + ".");
        }
        remarks.warn(file + ": " + chosen.label() + " is taken for the " + section + ". Set " + key
                + " to confirm that, or to another of " + labels(choices) + ".");
        return chosen;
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

    @Override
    public void close() {
        first.close();
    }
}
