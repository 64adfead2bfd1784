package org.headroom.internal.files.arrays;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TextFiles;

/** The numeric arrays of a NumPy, MATLAB, HDF5 or SigMF file, by their whole names. */
public final class ArrayFile implements AutoCloseable {
    private static final int MOST_LISTED = 60;
    private static final Pattern EXTENSIONS =
            Pattern.compile("(?i).*\\.(npy|npz|mat|h5|hdf5?|sigmf(-meta|-data|\\.gz)?)");

    /** How a file is read. */
    private enum Format {
        NPY,
        NPZ,
        MAT,
        MAT_73,
        HDF5,
        SIGMF,
        UNKNOWN
    }

    /** Which arrays become one, where each element of a cell or struct array holds one. */
    private enum Stacking {
        ALIKE,
        NONE,
        /** Only where that is asked for by name. */
        RAGGED
    }

    @FunctionalInterface
    private interface Reading<T> {
        T get() throws IOException;
    }

    private final Path file;
    private final Format format;
    private final Item root;
    private final Map<String, Variable> variables;
    private final List<Closeable> resources = new ArrayList<>();

    /** {@code hint} is the name that will be asked for, or empty; other variables may then be left out. */
    public ArrayFile(Path file, String hint) {
        TextFiles.requireFile(file);
        this.file = file;
        format = guarded(file, () -> format(file));
        try {
            root = guarded(file, () -> switch (format) {
                case NPY -> NpyFiles.npy(file);
                case NPZ -> NpyFiles.npz(file, resources);
                case MAT -> MatFiles.open(file, hint.replaceFirst("[./{(].*", ""));
                case MAT_73, HDF5 -> Hdf5Files.open(file, format == Format.MAT_73, resources);
                case SIGMF -> SigmfFiles.open(file);
                case UNKNOWN ->
                    throw new InputException(
                            file
                                    + ": not a readable .npy, .npz, .mat or HDF5 file. Export it again; from Octave or as an old MAT file, with save -v7.");
            });
            variables = numeric(flatten(root, Stacking.ALIKE));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Whether a file is meant to be one of these, and not text. */
    public static boolean isOne(Path file) {
        return EXTENSIONS.matcher(file.toString()).matches()
                || (Files.isRegularFile(file) && guarded(file, () -> format(file)) != Format.UNKNOWN);
    }

    private static Format format(Path file) throws IOException {
        if (SigmfFiles.isOne(file)) {
            return Format.SIGMF;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            String start = text(channel, 0);
            // HDF5 may follow a user block of any power of two from 512 bytes.
            for (long at = 0; at < channel.size(); at = Math.max(512, 2 * at)) {
                if (text(channel, at).startsWith("\u0089HDF\r\n")) {
                    return start.startsWith("MATLAB") ? Format.MAT_73 : Format.HDF5;
                }
            }
            if (start.startsWith("MATLAB") && text(channel, 126).matches("(?s)(IM|MI).*")) {
                return Format.MAT;
            }
            return start.startsWith("PK\u0003\u0004")
                    ? Format.NPZ
                    : start.startsWith("\u0093NUMPY") ? Format.NPY : Format.UNKNOWN;
        }
    }

    private static String text(FileChannel channel, long position) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(8);
        channel.read(bytes, position);
        return new String(bytes.array(), StandardCharsets.ISO_8859_1);
    }

    private static <T> T guarded(Path file, Reading<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // The libraries signal a damaged file in all of these ways.
            String reason = e.getMessage() == null || e.getMessage().contains("Exception")
                    ? "it is damaged"
                    : Node.shorten(e.getMessage());
            throw new InputException(
                    file + ": not a readable .npy, .npz, .mat or HDF5 file (" + reason + "). Export it again.", e);
        }
    }

    /** The leaves by the rest of their names. */
    private static Map<String, Item> flatten(Item item, Stacking stacks) {
        Map<String, Item> leaves = new LinkedHashMap<>();
        if (item instanceof Item.Fields fields) {
            fields.members()
                    .forEach((name, member) -> flatten(member, stacks)
                            .forEach((rest, leaf) -> leaves.put(fields.separator() + name + rest, leaf)));
        } else if (item instanceof Item.Cells cells) {
            List<Map<String, Item>> parts =
                    cells.items().stream().map(cell -> flatten(cell, stacks)).toList();
            for (String rest : stacks != Stacking.NONE && !parts.isEmpty()
                    ? List.copyOf(parts.get(0).keySet())
                    : List.<String>of()) {
                List<Variable> alike = parts.stream()
                        .map(part -> part.get(rest))
                        .filter(Variable.class::isInstance)
                        .map(Variable.class::cast)
                        .filter(Variable::firstAxisFastest)
                        .toList();
                if (alike.size() == parts.size()
                        && (stacks == Stacking.RAGGED
                                || alike.stream()
                                                .map(Variable::shape)
                                                .distinct()
                                                .count()
                                        == 1)) {
                    leaves.put(rest, Variable.stack(cells.shape(), alike));
                    parts.forEach(part -> part.remove(rest));
                }
            }
            for (int i = 0; i < parts.size(); i++) {
                String index = cells.brackets().replace(" ", String.valueOf(i + 1));
                parts.get(i).forEach((rest, leaf) -> leaves.put(index + rest, leaf));
            }
        } else {
            leaves.put("", item);
        }
        return leaves;
    }

    private static Map<String, Variable> numeric(Map<String, Item> leaves) {
        Map<String, Variable> found = new LinkedHashMap<>();
        leaves.forEach((name, leaf) -> {
            if (leaf instanceof Variable variable && variable.count() > 0) {
                found.put(name, variable);
            }
        });
        return found;
    }

    public static boolean isMatlab(Path file) {
        Format found = guarded(file, () -> format(file));
        return found == Format.MAT || found == Format.MAT_73;
    }

    /** Whether anything has this name, numbers or not. */
    public boolean has(String name) {
        return !leaves(name).isEmpty();
    }

    private Map<String, Item> leaves(String name) {
        return Stream.of(Stacking.values())
                .map(stacks -> within(flatten(root, stacks), name))
                .filter(leaves -> !leaves.isEmpty())
                .findFirst()
                .orElse(Map.of());
    }

    /** Whether this names arrays of different shapes, one in each element of a cell or struct array. */
    public boolean isRagged(String name) {
        return has(name)
                && Stream.of(Stacking.ALIKE, Stacking.NONE)
                        .allMatch(stacks -> within(flatten(root, stacks), name).isEmpty());
    }

    /** The names of all that the file holds beside some arrays. */
    public List<String> namesOutside(Set<String> taken) {
        return flatten(root, taken.stream().limit(1).anyMatch(this::isRagged) ? Stacking.RAGGED : Stacking.ALIKE)
                .keySet()
                .stream()
                .filter(name -> !taken.contains(name))
                .map(name -> Node.shorten(name)
                        + (taken.stream().anyMatch(part -> part.startsWith(name + "{") || part.startsWith(name + "("))
                                ? "'s other elements"
                                : ""))
                .toList();
    }

    /** The array of this name, or all within the struct or group of this name; with an empty name, all of the file's. */
    public Map<String, Variable> under(String name, String key) {
        Map<String, Item> leaves = leaves(name);
        Map<String, Variable> found = numeric(leaves);
        if (!found.isEmpty()) {
            return found;
        }
        for (Map.Entry<String, Item> leaf : leaves.entrySet()) {
            if (leaf.getValue() instanceof Item.Unreadable unreadable) {
                throw new InputException(file + ": "
                        + (leaf.getKey().isEmpty() ? "" : Node.shorten(leaf.getKey()) + " ") + unreadable.reason());
            }
        }
        throw variables.isEmpty()
                ? new InputException(file + ": holds no array of numbers. Export it again.")
                : choice("has no array named " + Node.shorten(name), key, variables);
    }

    private Map<String, Item> within(Map<String, Item> leaves, String name) {
        Item exact = name.isEmpty() ? null : leaves.get(name);
        if (exact != null) {
            return Map.of(name, exact);
        }
        // A .npy file's array has no name, so any will do.
        String wanted = format == Format.NPY && leaves.containsKey("") ? "" : canonical(name);
        Map<String, Item> found = new LinkedHashMap<>(leaves);
        found.keySet().removeIf(other -> !wanted.isEmpty() && !(canonical(other) + ".").startsWith(wanted + "."));
        return found;
    }

    private static String canonical(String name) {
        return name.replace('/', '.').replace('(', '{').replace(')', '}').replaceFirst("^\\.", "");
    }

    /** An error that lists the arrays to choose from with their shapes. */
    private InputException choice(String problem, String key, Map<String, Variable> among) {
        return new InputException(file + ": " + problem + ". Set " + key + " to one of " + list(among) + ".");
    }

    /** The largest arrays, if there are too many for a message. */
    public static String list(Map<String, Variable> among) {
        return among.entrySet().stream()
                        .sorted(Comparator.comparingDouble(
                                entry -> -entry.getValue().count()))
                        .limit(MOST_LISTED)
                        .map(entry -> (entry.getKey().replaceAll("\\p{Cntrl}", " ") + " ("
                                        + entry.getValue().describe() + ")")
                                .strip())
                        .collect(Collectors.joining(", "))
                + (among.size() > MOST_LISTED ? " and " + (among.size() - MOST_LISTED) + " more" : "");
    }

    /** {@code precise} keeps double precision, at twice the memory. */
    public NumberArray load(Variable variable, boolean precise) {
        return guarded(
                file,
                () -> variable.load(part -> new NumberArray(file, part.shape(), part.firstAxisFastest(), precise)));
    }

    @Override
    public void close() {
        for (Closeable resource : resources) {
            guarded(file, () -> {
                resource.close();
                return resource;
            });
        }
    }
}
