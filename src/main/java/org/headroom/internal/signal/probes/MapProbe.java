package org.headroom.internal.signal.probes;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.channel.Outlook;
import org.headroom.internal.signal.channel.Place;
import org.headroom.internal.signal.measure.Curve;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;

/** The in-band power of signal and distortion: in the far field over azimuth and elevation, or {@code near} over a horizontal plane. */
public record MapProbe(boolean near) implements Probe {
    public static final String FIELD = "field-map";

    private static final int AZIMUTHS = 121;
    private static final int ELEVATIONS = 61;

    @Override
    public String name() {
        return near ? FIELD : "beam-map";
    }

    @Override
    public List<String> metrics() {
        return List.of(name());
    }

    @Override
    public boolean seesArray() {
        return true;
    }

    /** Both coordinates of each cell, of which the first changes fastest. A grid is the same from behind, or silent there. */
    private List<Doubles> cells(LinkSetup setup) {
        Outlook outlook = setup.outlook();
        Doubles across = near
                ? outlook.xM()
                : Doubles.generate(AZIMUTHS, i -> (i - 60) * (outlook.array().isGrid() ? 1.5 : 3));
        Doubles up = near ? outlook.yM() : Doubles.generate(ELEVATIONS, i -> 3.0 * (i - 30));
        int count = across.size() * up.size();
        return List.of(
                Doubles.generate(count, i -> across.get(i % across.size())),
                Doubles.generate(count, i -> up.get(i / across.size())));
    }

    @Override
    public int size(LinkSetup setup) {
        return Radiation.TERMS
                * (near ? setup.outlook().xM().size() * setup.outlook().yM().size() : AZIMUTHS * ELEVATIONS);
    }

    /** A wave for each cell, and while those are made its place. */
    @Override
    public long bytes(LinkSetup setup) {
        int cells = size(setup) / Radiation.TERMS;
        return ComplexRows.bytes(cells, setup.antennas()) + 128L * cells;
    }

    @Override
    public double cost(LinkSetup setup) {
        return Radiation.cost(setup, size(setup) / Radiation.TERMS);
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        Outlook outlook = setup.outlook();
        List<Doubles> cells = cells(setup);
        List<Place> places = IntStream.range(0, cells.get(0).size())
                .mapToObj(i -> near
                        ? new Place(cells.get(0).get(i), cells.get(1).get(i), outlook.zM())
                                .times(1 / outlook.wavelengthM())
                        : Place.towards(cells.get(0).get(i), cells.get(1).get(i)))
                .toList();
        int each = Radiation.wavesPerTile(setup.antennas());
        return Radiation.recorder(
                IntStream.iterate(0, first -> first < places.size(), first -> first + each)
                        .mapToObj(first -> places.subList(first, Math.min(places.size(), first + each)))
                        .map(tile -> near
                                ? outlook.array().sphericalWaves(tile, 1, setup.antennas())
                                : outlook.array().planeWaves(tile, 1, setup.antennas()))
                        .toList(),
                setup.grid().subcarriers(),
                kernels);
    }

    private List<FigureRequest.Abscissa> axes() {
        return near
                ? List.of(
                        new FigureRequest.Abscissa("x_m", 1, "x, along broadside (m)"),
                        new FigureRequest.Abscissa("y_m", 1, "y (m)"))
                : List.of(
                        new FigureRequest.Abscissa("azimuth_deg", 1, "Azimuth (degrees)"),
                        new FigureRequest.Abscissa("elevation_deg", 1, "Elevation (degrees)"));
    }

    @Override
    public Optional<Function<Measurement, Curve>> curve() {
        return Optional.of(measured -> {
            List<Doubles> cells = cells(measured.setup());
            return new Curve(
                    name(),
                    List.of(axes().get(0).column(), axes().get(1).column(), "wanted_db", "distortion_db"),
                    List.of(
                            cells.get(0),
                            cells.get(1),
                            Radiation.wanted(measured, this),
                            Radiation.distortion(measured, this)),
                    true);
        });
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(new FigureRequest(
                        name(),
                        (near ? "Power at each point of a horizontal plane" : "Power radiated in each direction")
                                + ", over that from one isotropic antenna with the same total power.  Each panel shows the 30 dB below its own peak.",
                        Optional.of(axes().get(0)),
                        FigureRequest.Quantity.of("Power", "dBi"),
                        FigureRequest.Style.MAP,
                        List.of(
                                new FigureRequest.Series("signal", "wanted_db"),
                                new FigureRequest.Series("distortion", "distortion_db")))
                .over(axes().get(1)));
    }
}
