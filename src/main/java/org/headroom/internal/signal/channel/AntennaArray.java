package org.headroom.internal.signal.channel;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Units;

/**
 * The antennas' geometry, in wavelengths: a grid around the origin, or a list of places.
 * Phases are those against the first antenna.
 *
 * @param columns of the grid; {@link #LINE} for one row of any length
 * @param height if the grid fills column by column, the antennas in each; otherwise 0
 * @param rowSpacing negative if it fills from the top
 * @param listed the places if there is no grid
 */
public record AntennaArray(
        int columns, int height, double spacing, double rowSpacing, List<Place> listed, Element element)
        implements Serializable {
    public static final int LINE = Integer.MAX_VALUE;

    public static final AntennaArray USUAL = new AntennaArray(LINE, 0, 0.5, 0.5, List.of(), Element.ISOTROPIC);

    /** Each antenna's own pattern: none, or that of 3GPP TR 38.901, table 7.3-1, facing along x or away from the z axis. */
    public enum Element {
        ISOTROPIC,
        FORWARD,
        OUTWARD
    }

    public static AntennaArray of(List<Place> places, Element element) {
        return new AntennaArray(LINE, 0, 0, 0, places, element);
    }

    /** Horizontal, from broadside towards y, with neighbours {@code spacing} apart. */
    public static List<Place> circle(int antennas, double spacing) {
        double radius = antennas == 1 ? 0 : spacing / 2 / Math.sin(Math.PI / antennas);
        return IntStream.range(0, antennas)
                .mapToObj(m -> Place.towards(360.0 * m / antennas, 0).times(radius))
                .toList();
    }

    public boolean isGrid() {
        return listed.isEmpty();
    }

    boolean isByRows() {
        return isGrid() && height == 0;
    }

    private int column(int antenna) {
        return height > 0 ? antenna / height : antenna % columns;
    }

    private int row(int antenna) {
        return height > 0 ? antenna % height : antenna / columns;
    }

    /** Whether the antennas follow each other evenly along one line. */
    boolean isLine() {
        return isGrid() && (columns == LINE || columns == 1);
    }

    public List<Place> places(int antennas) {
        int width = Math.min(columns, antennas);
        int rows = antennas / width;
        return isGrid()
                ? IntStream.range(0, antennas)
                        .mapToObj(m -> new Place(
                                0, spacing * (column(m) - (width - 1) / 2.0), rowSpacing * (row(m) - (rows - 1) / 2.0)))
                        .toList()
                : listed;
    }

    /** The phase between neighbours in a row, for a direction with this part along y. */
    double phaseStep(double along) {
        return 2 * Math.PI * spacing * along;
    }

    /** The phase between neighbouring rows, for a direction with this part along z. */
    double rowStep(double along) {
        return 2 * Math.PI * rowSpacing * along;
    }

    /** One antenna's field strength in a direction, over an isotropic one's. */
    double amplitude(int antenna, Place direction) {
        if (element == Element.ISOTROPIC) {
            return 1;
        }
        double facing = element == Element.OUTWARD ? listed.get(antenna).azimuthDeg() : 0;
        double across = Math.IEEEremainder(direction.azimuthDeg() - facing, 360);
        return Math.sqrt(Units.ratio(
                8 - Math.min(30, 12 * Units.squared(across, direction.elevationDeg()) / (65 * 65))));
    }

    /** A plane wave's phase at one antenna, at the carrier. */
    double phase(int antenna, Place direction) {
        return isGrid()
                ? phaseStep(direction.y()) * column(antenna) + rowStep(direction.z()) * row(antenna)
                : 2 * Math.PI * direction.dot(listed.get(antenna).minus(listed.get(0)));
    }

    /** The plane waves towards some directions, one per row, at so many times the carrier's frequency. */
    public ComplexRows planeWaves(List<Place> directions, double frequency, int antennas) {
        AntennaArray seen = isGrid()
                ? new AntennaArray(columns, height, spacing * frequency, rowSpacing * frequency, listed, element)
                : this;
        ComplexRows waves = new ComplexRows(directions.size(), antennas);
        for (int row = 0; row < directions.size(); row++) {
            for (int m = 0; m < antennas; m++) {
                double phase = seen.phase(m, directions.get(row)) * (isGrid() ? 1 : frequency);
                double amplitude = amplitude(m, directions.get(row));
                waves.set(row, m, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
            }
        }
        return waves;
    }

    /** The responses towards points, each over the free-space loss from the array's centre. Nothing is nearer than a wavelength. */
    public ComplexRows sphericalWaves(List<Place> points, double frequency, int antennas) {
        List<Place> places = places(antennas);
        Place centre = new Place(
                        places.stream().mapToDouble(Place::x).sum(),
                        places.stream().mapToDouble(Place::y).sum(),
                        places.stream().mapToDouble(Place::z).sum())
                .times(1.0 / antennas);
        ComplexRows waves = new ComplexRows(points.size(), antennas);
        for (int row = 0; row < points.size(); row++) {
            Place point = points.get(row);
            double first = point.minus(places.get(0)).length();
            double range = Math.max(1, point.minus(centre).length());
            for (int m = 0; m < antennas; m++) {
                Place way = point.minus(places.get(m));
                double phase = 2 * Math.PI * frequency * (first - way.length());
                double amplitude = amplitude(m, way) * range / Math.max(1, way.length());
                waves.set(row, m, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
            }
        }
        return waves;
    }
}
