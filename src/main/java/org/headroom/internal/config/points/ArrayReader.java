package org.headroom.internal.config.points;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.config.vocabulary.ArrayKeys;
import org.headroom.internal.config.vocabulary.OutputKeys;
import org.headroom.internal.files.data.PositionFile;
import org.headroom.internal.signal.channel.AntennaArray;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.Outlook;
import org.headroom.internal.signal.channel.Place;
import org.headroom.internal.signal.channel.Scene;
import org.headroom.internal.signal.frontend.Crosstalk;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.probes.MapProbe;

/** Reads the sections {@code array} and {@code field_map}. */
record ArrayReader(Settings settings) {
    private static final int MAP_STEPS = 80;
    private static final int MOST_CELLS = 250_000;

    boolean isGiven() {
        return settings.hasSection("array");
    }

    /** How many antennas the array fixes; 0 if it leaves that open. */
    int antennas() {
        if (settings.has(ArrayKeys.FILE)) {
            return table().places().size();
        }
        if (!settings.has(ArrayKeys.ROWS) || !settings.has(ArrayKeys.COLUMNS)) {
            return 0;
        }
        int count = settings.count(ArrayKeys.ROWS) * settings.count(ArrayKeys.COLUMNS);
        if (count > Limits.ANTENNAS) {
            throw settings.error(
                    ArrayKeys.ROWS,
                    "gives " + count + " antennas, more than the limit of " + Limits.ANTENNAS + ". Use fewer.");
        }
        return count;
    }

    private PositionFile.Values table() {
        PositionFile file =
                new PositionFile((Path) settings.value(ArrayKeys.FILE), settings.textOrEmpty(ArrayKeys.UNIT));
        return settings.once(PositionFile.Values.class, List.of(file), () -> file.read(settings.resolution()));
    }

    AntennaArray read(int antennas) {
        boolean circular = isGiven() && settings.flag(ArrayKeys.CIRCULAR);
        Key given = requireOneShape(antennas, circular);
        AntennaArray.Element element =
                !isGiven() || settings.text(ArrayKeys.ELEMENT).equals("isotropic")
                        ? AntennaArray.Element.ISOTROPIC
                        : circular ? AntennaArray.Element.OUTWARD : AntennaArray.Element.FORWARD;
        if (given == ArrayKeys.FILE) {
            double scale = table().inWavelengths() ? 1 : 1 / Scene.wavelengthM(settings, ArrayKeys.FILE);
            return AntennaArray.of(
                    table().places().stream().map(place -> place.times(scale)).toList(), element);
        }
        double spacing = spacing();
        if (circular) {
            return AntennaArray.of(AntennaArray.circle(antennas, spacing), element);
        }
        int count = settings.has(given) ? settings.count(given) : antennas;
        if (antennas % count != 0) {
            throw settings.error(given, "does not divide " + antennas + " antennas. Change one of them.");
        }
        int columns = given == ArrayKeys.ROWS ? antennas / count : count;
        String order = settings.has(ArrayKeys.ORDER) ? settings.text(ArrayKeys.ORDER) : "";
        return columns == antennas
                ? new AntennaArray(AntennaArray.LINE, 0, spacing, spacing, List.of(), element)
                : new AntennaArray(
                        columns,
                        order.startsWith("columns") ? antennas / columns : 0,
                        spacing,
                        (order.endsWith("top") ? -1 : 1)
                                * (Double)
                                        settings.optional(ArrayKeys.ROW_SPACING).orElse(spacing),
                        List.of(),
                        element);
    }

    /** Returns the key that stands for the shape. */
    private Key requireOneShape(int antennas, boolean circular) {
        boolean panel = settings.has(ArrayKeys.ROWS) || settings.has(ArrayKeys.COLUMNS);
        Key given = Stream.of(ArrayKeys.FILE, ArrayKeys.ROWS)
                .filter(settings::has)
                .findFirst()
                .orElse(ArrayKeys.COLUMNS);
        if (Stream.of(panel, circular, settings.has(ArrayKeys.FILE))
                        .filter(Boolean::booleanValue)
                        .count()
                > 1) {
            throw settings.error(
                    given, "an array has rows and columns, is circular, or comes from a file. Keep one of them.");
        }
        if (antennas() != 0 && antennas() != antennas) {
            throw settings.error(
                    given,
                    "the array has " + antennas() + " antennas, but the study has " + antennas
                            + ". Make them equal, or leave antennas out.");
        }
        return given;
    }

    private double spacing() {
        if (settings.has(ArrayKeys.SPACING) && settings.has(Scene.SPACING)) {
            throw settings.error(ArrayKeys.SPACING, "is the same as channel.spacing_wavelengths. Keep one of them.");
        }
        return settings.number(settings.has(ArrayKeys.SPACING) ? ArrayKeys.SPACING : Scene.SPACING);
    }

    /** What the probes see. An array that nothing depends on is still checked. */
    Outlook outlook(Draft draft, List<Probe> probes) {
        if (probes.stream().noneMatch(Probe::seesArray)) {
            if (isGiven()
                    && !settings.has(Crosstalk.LEVEL)
                    && !read(draft.antennas()).equals(AntennaArray.USUAL)
                    && (draft.channel().isWhiteRayleigh()
                            || draft.channel().finite().isPresent())) {
                settings.warn(
                        "The array's geometry changes nothing here: only directed waves, channel.correlation, crosstalk and the patterns depend on it.");
            }
            return Outlook.USUAL;
        }
        AntennaArray array = read(draft.antennas());
        return draft.lists(MapProbe.FIELD) ? withPlane(array, draft.channel()) : Outlook.of(array);
    }

    private Outlook withPlane(AntennaArray array, ChannelModel channel) {
        double wavelength = Scene.wavelengthM(settings, OutputKeys.METRICS);
        List<Place> users = channel.directed()
                .filter(scene -> scene.ranges().size() > 0)
                .map(Scene::places)
                .orElse(List.of());
        double reach = 1.5
                * wavelength
                * users.stream().mapToDouble(Place::length).max().orElse(0);
        boolean behind = users.stream().anyMatch(user -> user.x() < 0);
        double width = Math.max(
                reach / 4,
                1.5
                        * wavelength
                        * users.stream()
                                .mapToDouble(user -> Math.abs(user.y()))
                                .max()
                                .orElse(0));
        Doubles x = steps(ArrayKeys.MAP_X, behind ? -reach : 0, reach);
        Doubles y = steps(ArrayKeys.MAP_Y, -width, width);
        if ((long) x.size() * y.size() > MOST_CELLS) {
            throw settings.error(
                    ArrayKeys.MAP_X, "gives a map of more than " + MOST_CELLS + " points. Use larger steps.");
        }
        double height =
                wavelength * users.stream().mapToDouble(Place::z).average().orElse(0);
        return new Outlook(
                array, x, y, (Double) settings.optional(ArrayKeys.MAP_Z).orElse(height), wavelength);
    }

    private Doubles steps(Key key, double from, double to) {
        Doubles steps = (Doubles) settings.optional(key)
                .orElse(Doubles.generate(MAP_STEPS + 1, i -> from + (to - from) * i / MAP_STEPS));
        if (steps.size() < 2 || IntStream.range(1, steps.size()).anyMatch(i -> steps.get(i) <= steps.get(i - 1))) {
            throw settings.error(
                    key,
                    "field-map needs rising values here, unless the users have ranges or positions. Give a range, such as 0:0.1:8.");
        }
        return steps;
    }
}
