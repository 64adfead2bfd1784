package org.headroom.internal.signal.probes;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.channel.Place;
import org.headroom.internal.signal.measure.Curve;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;

/** The in-band power that the array radiates in each horizontal direction, as wanted signal and as distortion. */
record BeamPatternProbe() implements Probe {
    static final Doubles ANGLES_DEG = Doubles.generate(361, i -> i / 2.0 - 90);

    static ComplexRows waves(LinkSetup setup) {
        return setup.outlook()
                .array()
                .planeWaves(
                        ANGLES_DEG.stream()
                                .mapToObj(angle -> Place.towards(angle, 0))
                                .toList(),
                        1,
                        setup.antennas());
    }

    @Override
    public String name() {
        return "beam-pattern";
    }

    @Override
    public List<String> metrics() {
        return List.of("beam-pattern", AdjacentPatternProbe.METRIC);
    }

    @Override
    public boolean seesArray() {
        return true;
    }

    @Override
    public int size(LinkSetup setup) {
        return Radiation.TERMS * ANGLES_DEG.size();
    }

    @Override
    public double cost(LinkSetup setup) {
        return Radiation.cost(setup, ANGLES_DEG.size());
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        return Radiation.recorder(List.of(waves(setup)), setup.grid().subcarriers(), kernels);
    }

    @Override
    public Optional<Function<Measurement, Curve>> curve() {
        return Optional.of(measured -> {
            Doubles lower = new AdjacentPatternProbe().pattern(measured, 0);
            Doubles upper = new AdjacentPatternProbe().pattern(measured, 1);
            return new Curve(
                    name(),
                    List.of("angle_deg", "wanted_db", "distortion_db", "lower_band_db", "upper_band_db", "adjacent_db"),
                    List.of(
                            ANGLES_DEG,
                            Radiation.wanted(measured, this),
                            Radiation.distortion(measured, this),
                            lower,
                            upper,
                            Doubles.generate(lower.size(), i -> Math.max(lower.get(i), upper.get(i)))),
                    true);
        });
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(new FigureRequest(
                        name(),
                        "Power radiated in the horizontal plane, over one isotropic antenna with the same total power.",
                        Optional.of(new FigureRequest.Abscissa("angle_deg", 1, "Angle from broadside (degrees)")),
                        FigureRequest.Quantity.of("Radiated power", "dBi"),
                        FigureRequest.Style.PATTERN,
                        List.of(
                                new FigureRequest.Series("wanted signal", "wanted_db"),
                                new FigureRequest.Series("in-band distortion", "distortion_db"),
                                new FigureRequest.Series("stronger adjacent band", "adjacent_db")))
                .quoting(new FigureRequest.Landmark(
                        "Strongest beams", (angle, power) -> power, "{series} {y} at {x} degrees")));
    }
}
