package org.headroom.internal.signal.channel;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;

/**
 * An array, and where its users stand.
 *
 * @param anglesDeg each user's azimuth, from broadside
 * @param elevationsDeg each one's elevation; none if they are not given
 * @param ranges each one's distance from the origin in wavelengths; none for plane waves
 * @param correlation ρ: that of scattering at the nearest antennas, and ρ^d at those d times as far apart
 */
public record Scene(AntennaArray array, Doubles anglesDeg, Doubles elevationsDeg, Doubles ranges, double correlation)
        implements Serializable {
    static final Key CORRELATION = new Key(
            "channel.correlation",
            ValueType.number(0, 0.9999),
            "0",
            "The correlation of scattering at neighbouring antennas.");
    public static final Key ANGLES = new Key(
            "channel.angles_deg",
            ValueType.numbers(-180, 180),
            "",
            "Each user's azimuth from broadside; by default spread over 120 degrees.");
    public static final Key ELEVATIONS = new Key(
            "channel.elevations_deg", ValueType.numbers(-90, 90), "", "Each user's elevation above the horizon.");
    public static final Key RANGES = new Key(
            "channel.ranges_m", ValueType.numbers(1e-3, 1e8), "", "Each user's distance, for spherical wavefronts.");
    public static final Key POSITIONS = new Key(
            "channel.positions_m",
            ValueType.numbers(-1e8, 1e8).orRows(),
            "",
            "Each user's [x, y, z], in place of angles and ranges.");
    public static final Key SPACING = new Key(
            "channel.spacing_wavelengths", ValueType.number(1e-3, 1e3), "0.5", "The distance between antennas.");
    public static final Key CARRIER = new Key(
            "channel.carrier_ghz",
            ValueType.number(0.01, 1000),
            "",
            "Turns metres into wavelengths, and gives line of sight its true delays.");

    /** The factor of a correlation off a line takes the cube of this in time. */
    private static final int MOST_CORRELATED = 2048;

    public Scene(AntennaArray array, Doubles anglesDeg, double correlation) {
        this(array, anglesDeg, Doubles.EMPTY, Doubles.EMPTY, correlation);
    }

    /** Reads only what a channel with directed waves, or with scattering from all around, depends on. */
    static Scene read(ChannelModel.Context link, boolean directed, boolean scattered) {
        Choices choices = link.choices();
        int users = link.users();
        double correlation = scattered ? choices.number(CORRELATION) : 0;
        AntennaArray array =
                directed || (correlation > 0 && link.hasArray()) ? link.array().get() : AntennaArray.USUAL;
        if (correlation > 0 && !array.isLine()) {
            requireFactor(choices, array, link.antennas());
        }
        if (directed && choices.has(POSITIONS)) {
            return at(array, positions(choices, users), correlation);
        }
        return new Scene(
                array,
                directed && choices.has(ANGLES)
                        ? choices.perUser(ANGLES, users)
                        : choices.once(Doubles.class, List.of("sector", users), () -> sector(users)),
                directed && choices.has(ELEVATIONS) ? choices.perUser(ELEVATIONS, users) : Doubles.EMPTY,
                directed && choices.has(RANGES)
                        ? inWavelengths(choices, RANGES, choices.perUser(RANGES, users))
                        : Doubles.EMPTY,
                correlation);
    }

    private static void requireFactor(Choices choices, AntennaArray array, int antennas) {
        if (antennas > MOST_CORRELATED
                || Set.copyOf(array.listed()).size() < array.listed().size()) {
            throw choices.error(
                    CORRELATION,
                    "off a line it takes at most " + MOST_CORRELATED
                            + " antennas, each in a place of its own. Change the array, or leave this out.");
        }
    }

    private static Scene at(AntennaArray array, List<Place> places, double correlation) {
        Function<ToDoubleFunction<Place>, Doubles> each =
                part -> Doubles.of(places.stream().mapToDouble(part).toArray());
        return new Scene(
                array,
                each.apply(Place::azimuthDeg),
                each.apply(Place::elevationDeg),
                each.apply(Place::length),
                correlation);
    }

    Scene towards(Doubles azimuthsDeg) {
        return new Scene(array, azimuthsDeg, elevationsDeg, ranges, correlation);
    }

    /** The rows of {@code channel.positions_m}. */
    public static List<Doubles> rows(Choices choices) {
        return Choices.oneOrSeveral(choices.value(POSITIONS), Doubles.class);
    }

    private static List<Place> positions(Choices choices, int users) {
        if (Stream.of(ANGLES, ELEVATIONS, RANGES).anyMatch(choices::has)) {
            throw choices.error(
                    POSITIONS, "stands in place of angles_deg, elevations_deg and ranges_m. Give it or those.");
        }
        List<Doubles> rows = rows(choices);
        if (rows.size() != users || rows.get(0).size() != 3) {
            throw choices.error(
                    POSITIONS,
                    "has " + rows.size() + " row(s) of " + rows.get(0).size() + " for " + users
                            + " user(s). Give one [x, y, z] for each.");
        }
        return rows.stream()
                .map(row -> inWavelengths(choices, POSITIONS, row))
                .map(row -> new Place(row.get(0), row.get(1), row.get(2)))
                .toList();
    }

    /** {@code key} is the one that has the metres. */
    public static Doubles inWavelengths(Choices choices, Key key, Doubles metres) {
        double wavelength = wavelengthM(choices, key);
        return metres.map(length -> length / wavelength);
    }

    public static double wavelengthM(Choices choices, Key key) {
        if (!choices.has(CARRIER)) {
            throw choices.error(key, "lengths in metres need a carrier. Add one, such as channel.carrier_ghz: 3.5.");
        }
        return 0.299792458 / choices.number(CARRIER);
    }

    /** Directions spread evenly, in the sine of the angle, over a sector of ±60°. */
    private static Doubles sector(int users) {
        return Doubles.generate(users, k -> Math.toDegrees(Math.asin(Math.sqrt(3) * ((k + 0.5) / users - 0.5))));
    }

    double elevationDeg(int user) {
        return elevationsDeg.size() == 0 ? 0 : elevationsDeg.get(user);
    }

    /** The users' points, or their directions if they have no ranges. */
    public List<Place> places() {
        return IntStream.range(0, anglesDeg.size())
                .mapToObj(k ->
                        Place.towards(anglesDeg.get(k), elevationDeg(k)).times(ranges.size() == 0 ? 1 : ranges.get(k)))
                .toList();
    }

    /** Whether drawing its scattering takes a product with a matrix. */
    boolean mixesAntennas() {
        return correlation > 0 && !array.isLine();
    }

    /** In nanoseconds per matrix. */
    double mixingCost(int users, double entries) {
        return mixesAntennas() ? entries * (8 + 0.2 * entries / users) : 0;
    }

    /** The users' direct waves with unit mean gain, at so many times the carrier's frequency. */
    ComplexRows steering(double frequency, int antennas) {
        ComplexRows waves = ranges.size() == 0
                ? array.planeWaves(places(), frequency, antennas)
                : array.sphericalWaves(places(), frequency, antennas);
        boolean even = ranges.size() == 0 && array.element() == AntennaArray.Element.ISOTROPIC;
        for (int k = 0; !even && k < waves.rows(); k++) {
            double scale = Math.sqrt(antennas / KernelChoice.portable().energy(waves, k, k + 1));
            for (int m = 0; m < antennas; m++) {
                waves.set(k, m, scale * waves.re(k, m), scale * waves.im(k, m));
            }
        }
        return waves;
    }

    /** Where to look for the strongest radiation: every half degree of azimuth, at up to five elevations that span the users'. */
    public List<Place> searchedDirections() {
        Doubles given = Doubles.of(elevationsDeg.stream().distinct().toArray());
        Doubles elevations = given.size() == 0 || array.isLine()
                ? Doubles.of(0)
                : given.size() <= 5
                        ? given
                        : Doubles.generate(5, i -> given.min() + i * (given.max() - given.min()) / 4);
        // A grid radiates to its back as to its front.
        int halves = array.isGrid() ? 180 : 360;
        return elevations.stream()
                .boxed()
                .flatMap(elevation ->
                        IntStream.rangeClosed(-halves, halves).mapToObj(half -> Place.towards(half / 2.0, elevation)))
                .toList();
    }
}
