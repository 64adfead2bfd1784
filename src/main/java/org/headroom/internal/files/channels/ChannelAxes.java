package org.headroom.internal.files.channels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.files.fields.Remarks;

/**
 * Names each axis of a channel's array, or says which line would.
 *
 * @param key the key that lists them
 * @param matlab whether the file is MATLAB's, which drops trailing axes of length 1, so that names may be left over
 * @param lengths what the config says of the lengths, by the axes' names
 */
record ChannelAxes(Path file, String key, boolean matlab, Map<String, Integer> lengths) {
    static final String PART = "part";
    static final String NONE = "none";

    /** {@code hasDelays} is whether the config names any. */
    List<String> names(List<String> given, List<Integer> shape, boolean complex, boolean hasDelays, Remarks remarks) {
        Optional<List<String>> fitted = fit(given, shape);
        if (fitted.isPresent()) {
            return fitted.get();
        }
        boolean mayHaveParts = !complex
                && !given.contains(PART)
                && shape.contains(2)
                && (shape.size() == given.size() + 1 || longer(shape).size() == given.size() + 1);
        boolean last = shape.get(shape.size() - 1) == 2;
        if (mayHaveParts && !given.isEmpty() && last != (shape.get(0) == 2)) {
            List<String> more = new ArrayList<>(given);
            more.add(last ? more.size() : 0, PART);
            remarks.warn(file + ": the " + (last ? "last" : "first")
                    + " axis is taken for the real and the imaginary part. Set " + key + ": " + more
                    + " to confirm that.");
            return names(more, shape, false, hasDelays, remarks);
        }
        if (shape.size() == 7 && complex) {
            throw misfit(
                    given,
                    shape,
                    sionnas(shape, hasDelays),
                    " Sionna PHY has seven axes. Call its first realization in place of drop if the whole batch has the same users.");
        }
        throw misfit(
                given,
                shape,
                likely(shape, complex, hasDelays),
                mayHaveParts
                        ? " The array is real, so an axis of length 2 is likely part, for the real and the imaginary one."
                        : "");
    }

    /** The batch, the receivers and their antennas, the same for the transmitters, and two more. The base station is a lone one, with the most antennas. */
    private static List<String> sionnas(List<Integer> shape, boolean hasDelays) {
        boolean uplink = shape.get(1) == 1 && (shape.get(3) > 1 || shape.get(2) > shape.get(4));
        return Stream.of(
                        List.of("drop"),
                        uplink ? List.of(NONE, "antenna", "user", "user") : List.of("user", "user", NONE, "antenna"),
                        hasDelays ? List.of("path", "realization") : List.of("realization", "subcarrier"))
                .flatMap(List::stream)
                .toList();
    }

    private InputException misfit(List<String> given, List<Integer> shape, List<String> likely, String hint) {
        return new InputException(file + ": the array has the shape " + shape
                + (given.isEmpty()
                        ? ", and " + key + " is required with it"
                        : ", which does not fit " + key + " = " + given)
                + ". Name each axis, or each one longer than 1, from " + ChannelFile.AXES + "." + hint
                + " If this is its order, write " + key.replaceFirst(".*\\.", "") + ": " + likely + ".");
    }

    private static List<Integer> longer(List<Integer> shape) {
        return shape.stream().filter(length -> length > 1).toList();
    }

    /** A name for each axis; empty text for one of length 1 that has none. */
    private Optional<List<String>> fit(List<String> given, List<Integer> shape) {
        Iterator<String> next = given.iterator();
        List<String> names = given.size() == shape.size() || (given.size() > shape.size() && matlab)
                ? given.subList(0, shape.size())
                : longer(shape).size() == given.size()
                        ? shape.stream()
                                .map(length -> length > 1 ? next.next() : "")
                                .toList()
                        : List.of();
        for (int axis = 0; axis < names.size(); axis++) {
            if (names.get(axis).equals(NONE) && shape.get(axis) > 1) {
                throw new InputException(file + ": " + key + " = " + given + " calls an axis none that has "
                        + shape.get(axis) + " values, in the shape " + shape
                        + ". Name it, or cut the array down to one of them.");
            }
        }
        return Optional.of(names).filter(unused -> names.size() == shape.size());
    }

    /** From the lengths that the config states, and otherwise in the order that most tools have. */
    private List<String> likely(List<Integer> shape, boolean complex, boolean hasDelays) {
        List<Integer> axes = longer(shape);
        String[] names = new String[axes.size()];
        Map<String, Integer> known = new TreeMap<>(lengths);
        if (!complex) {
            known.put(PART, 2);
        }
        known.forEach((name, length) -> {
            if (Collections.frequency(axes, length) == 1 && !(hasDelays && name.equals("subcarrier"))) {
                names[axes.indexOf(length)] = name;
            }
        });
        Iterator<String> rest = Stream.of("user", "antenna", hasDelays ? "path" : "subcarrier")
                .filter(name -> !Arrays.asList(names).contains(name))
                .toList()
                .iterator();
        return Arrays.stream(names)
                .map(name -> name != null ? name : rest.hasNext() ? rest.next() : "realization")
                .toList();
    }

    /** For each axis of the delays, the gains' axis that it lies along, or −1 if its length is 1. Without names, the lengths must tell. */
    List<Integer> along(List<String> given, List<Integer> shape, List<String> gainNames, List<Integer> gainShape) {
        boolean inOrder = longer(shape).equals(longer(gainShape)) && !gainNames.contains(PART);
        boolean unique = longer(shape).stream().allMatch(length -> Collections.frequency(gainShape, length) == 1);
        List<Integer> byLength = match(shape, gainShape, (axis, other) -> true);
        List<String> likely = byLength.stream()
                .filter(axis -> axis != -1)
                .map(axis -> axis < 0 ? "?" : gainNames.get(axis))
                .toList();
        Optional<List<Integer>> found = given.isEmpty()
                ? Optional.of(byLength).filter(unused -> inOrder || unique)
                : fit(given, shape)
                        .map(names -> match(
                                shape,
                                gainShape,
                                (axis, other) -> names.get(axis).equals(gainNames.get(other))
                                        || (ChannelFile.isDelayed(names.get(axis))
                                                && ChannelFile.isDelayed(gainNames.get(other)))));
        if (likely.contains("?")) {
            throw new InputException(
                    file + ": the delays have the shape " + shape + ", with a length that the gains' shape " + gainShape
                            + " lacks. Set channel.delays to the delays of these gains.");
        }
        return found.filter(axes -> !axes.contains(-2))
                .orElseThrow(() ->
                        misfit(given, shape, likely, " Each must be as long as that of the gains, " + gainShape + "."));
    }

    /** −2 where no axis is left that fits. */
    private static List<Integer> match(
            List<Integer> shape, List<Integer> gainShape, BiPredicate<Integer, Integer> fits) {
        List<Integer> found = new ArrayList<>();
        for (int length : shape) {
            found.add(
                    length == 1
                            ? -1
                            : IntStream.range(0, gainShape.size())
                                    .filter(other -> gainShape.get(other) == length
                                            && !found.contains(other)
                                            && fits.test(found.size(), other))
                                    .findFirst()
                                    .orElse(-2));
        }
        return found;
    }
}
