package org.headroom.internal.files.data;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Name;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.signal.channel.Place;

/**
 * A table with a row for each antenna: the columns x, y and z, of which one may be left out, or three without names.
 *
 * @param unit that of {@code array.unit}; empty if it is not given
 */
public record PositionFile(Path file, String unit) {
    private static final String WAVELENGTHS = "wavelengths";
    private static final String FILLER = "(?:(?:antenna|ant|element|pos|position|coordinate|coord)s? ?)*";
    private static final Pattern COORDINATE =
            Pattern.compile(FILLER + "([xyz]) ?" + FILLER + "((?:in )?(?:wavelengths?|lambda|wl|\u03bb))?");

    /** In wavelengths, or else in metres. */
    public record Values(List<Place> places, boolean inWavelengths) {}

    public Values read(Remarks remarks) {
        try (Dataset data = Dataset.open(
                file,
                "",
                "",
                names -> names.stream().filter(name -> !axis(name).isEmpty()).count() > 1)) {
            data.splitMatrices(3);
            List<Optional<Field>> columns = columns(data, remarks);
            List<Field> given = columns.stream().flatMap(Optional::stream).toList();
            requireOneRowEach(data, given);
            String common = commonUnit(given);
            List<Doubles> parts = new ArrayList<>();
            for (int axis = 0; axis < 3; axis++) {
                String name = "xyz".substring(axis, axis + 1);
                Optional<Field> column = columns.get(axis);
                column.ifPresentOrElse(
                        field -> data.take(
                                field, name + " in " + unitOf(field, 0).orElse(common)),
                        () -> data.note(name + " as 0"));
                parts.add(Doubles.generate(
                        given.get(0).size(),
                        row -> column.map(field -> length(field, row, name, common))
                                .orElse(0.0)));
            }
            List<Place> places = IntStream.range(0, given.get(0).size())
                    .mapToObj(row -> new Place(
                            parts.get(0).get(row),
                            parts.get(1).get(row),
                            parts.get(2).get(row)))
                    .toList();
            if (Set.copyOf(places).size() < places.size()) {
                remarks.warn(
                        file
                                + ": some antennas share a place. Polarisation is not modelled, so they share their direct waves too.");
            }
            data.note(Listing.count(places.size(), "antenna"));
            data.account(remarks);
            return new Values(places, common.equals(WAVELENGTHS));
        }
    }

    private static String axis(Name name) {
        Matcher parts = COORDINATE.matcher(name.words());
        return parts.matches() ? parts.group(1) : "";
    }

    private static boolean isCounter(Field field) {
        return field.name().counter().isPresent()
                || field.name().words().matches("(antenna|ant|element)s? ?(id|index|no|number)?");
    }

    private List<Optional<Field>> columns(Dataset data, Remarks remarks) {
        List<Optional<Field>> named = Stream.of("x", "y", "z")
                .map(name -> data.named(name, "", List.of(own -> axis(own).equals(name))))
                .toList();
        long found = named.stream().flatMap(Optional::stream).count();
        if (found == 3
                || (found == 2
                        && data.candidates().stream()
                                        .filter(field -> !isCounter(field))
                                        .count()
                                == 2)) {
            return named;
        }
        List<Field> nameless = data.nameless(3);
        if (nameless.size() != 3) {
            throw data.lacks("x, y and z", "Give a row for each antenna, under a header such as x_m,y_m,z_m.");
        }
        if (nameless.get(0).size() == 3) {
            remarks.warn(
                    file + ": each row is taken for one antenna's x, y and z. Add the header x,y,z to confirm that.");
        }
        return nameless.stream().map(Optional::of).toList();
    }

    private void requireOneRowEach(Dataset data, List<Field> given) {
        int count = given.get(0).size();
        if (count > Limits.ANTENNAS
                || given.stream()
                        .anyMatch(field -> field.size() != count || field.axes().size() > 1)) {
            throw new InputException(file + ": x, y and z must be equally long lists of at most " + Limits.ANTENNAS
                    + " antennas. Give one row for each.");
        }
        for (Field counter : data.fields()) {
            for (int row = 1; isCounter(counter) && counter.isNumeric() && row < counter.size(); row++) {
                if (counter.re(row) <= counter.re(row - 1)) {
                    throw new InputException(
                            counter.place(row) + ": " + counter.label()
                                    + " does not rise, and the antennas are taken in the order of the rows. Sort them, or delete that column.");
                }
            }
        }
    }

    private static Optional<String> unitOf(Field field, int row) {
        Matcher parts = COORDINATE.matcher(field.name().words());
        return field.unit(row, "a coordinate")
                .map(Unit::symbol)
                .or(() -> Optional.of(WAVELENGTHS).filter(unused -> parts.matches() && parts.group(2) != null));
    }

    /** For the values that state none. */
    private String commonUnit(List<Field> given) {
        List<String> stated = given.stream()
                .flatMap(field -> unitOf(field, 0).stream())
                .distinct()
                .toList();
        if (unit.isEmpty()
                && (stated.isEmpty()
                        || (stated.size() > 1
                                && given.stream()
                                        .anyMatch(field -> unitOf(field, 0).isEmpty())))) {
            throw new InputException(
                    file + ": states no unit for its positions. Set array.unit to m, cm, mm or wavelengths.");
        }
        return unit.isEmpty() ? stated.get(0) : unit;
    }

    private double length(Field field, int row, String name, String common) {
        String own = unitOf(field, row).orElse(common);
        double value = field.number(row, name);
        if (own.equals(WAVELENGTHS) && common.equals(WAVELENGTHS)) {
            return value + 0.0;
        }
        return Unit.named(own)
                .filter(stated -> !common.equals(WAVELENGTHS) && (unit.isEmpty() || stated.sameAs(Unit.of(unit))))
                .flatMap(stated -> stated.convert(BigDecimal.valueOf(value), Unit.of("m")))
                .orElseThrow(() -> new InputException(field.place(row) + ": " + name + " is in " + own
                        + (own.equals(common)
                                ? ""
                                : ", against " + common + (unit.isEmpty() ? " elsewhere" : " in array.unit"))
                        + ". Give all positions in m, cm or mm, or all in wavelengths."))
                .doubleValue();
    }
}
