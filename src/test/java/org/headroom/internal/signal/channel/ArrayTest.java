package org.headroom.internal.signal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayTest {
    private static LinkSetup link(String yaml) {
        return Studies.resolve("subcarriers: 8\n" + yaml.replace("; ", "\n"))
                .study()
                .point(0)
                .link();
    }

    private static Stream<ComplexRows> draws(String yaml, int count) {
        LinkSetup link = link(yaml);
        Fading fading = link.channel().open(link.users(), link.antennas(), link.grid(), KernelChoice.portable());
        return IntStream.range(0, count).mapToObj(trial -> {
            ComplexRows matrix = new ComplexRows(link.users(), link.antennas());
            fading.draw(trial, new RandomStream(1).restart(RandomStream.Purpose.CHANNEL, 0, trial));
            fading.fill(1, matrix);
            return matrix;
        });
    }

    private static float[] first(String yaml) {
        return draws(yaml, 1).findFirst().orElseThrow().data;
    }

    @Test
    void aPanelOfOneColumnIsALineOnItsSide() {
        assertThat(
                        first(
                                "users: 2; array: {rows: 8, columns: 1}; channel: {model: rician, correlation: 0.6, angles_deg: 0, elevations_deg: [20, -35]}"))
                .containsExactly(
                        first(
                                "users: 2; antennas: 8; channel: {model: rician, correlation: 0.6, angles_deg: [20, -35]}"),
                        within(1e-6f));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{rows: 1}", "{rows: 4}", "{circular: true}", "{rows: 4, element: 3gpp}"})
    void farPositionsGivePlaneWaves(String array) {
        String link = "antennas: 16; array: " + array + "; channel: {model: line-of-sight, carrier_ghz: 3, ";
        assertThat(first(link + "positions_m: [[3e6, 3e6, 0], [3e6, 0, -3e6]]}"))
                .containsExactly(
                        first("users: 2; " + link + "angles_deg: [45, 0], elevations_deg: [0, -45]}"), within(1e-5f));
    }

    @Test
    void aNearWaveGoesByEachAntennasDistance() {
        // At a wavelength of 1 m the antennas stand at y = −2 and 2, 5 and 3 m from the user.
        ComplexRows h = draws(
                        "antennas: 2; array: {spacing_wavelengths: 4}; channel: {model: rician, k_factor_db: 100, carrier_ghz: 0.299792458, positions_m: [3, 2, 0]}",
                        1)
                .findFirst()
                .orElseThrow();
        Complex ratio = new Complex(h.re(0, 1), h.im(0, 1)).divide(new Complex(h.re(0, 0), h.im(0, 0)));
        assertThat(ratio.subtract(5.0 / 3).norm()).isLessThan(1e-3);
        assertThat(h.correlate(h, 0).getReal()).isCloseTo(2, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cdl, profile: C", "cdl, profile: D, elevations_deg: -20", "rician, correlation: 0.8"})
    void aFileOfAPanelsPlacesIsThatPanel(String model, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("p.csv"), "y_mm,z_mm\n0,0\n50,0\n100,0\n0,70\n50,70\n100,70\n");
        String channel = "; users: 2; channel: {carrier_ghz: 2.99792458, model: " + model + "}";
        assertThat(first("array: {element: 3gpp, file: '" + file + "'}" + channel))
                .containsExactly(
                        first("array: {element: 3gpp, rows: 2, columns: 3, row_spacing_wavelengths: 0.7}" + channel),
                        within(1e-5f));
    }

    @Test
    void correlationFollowsTheDistance() {
        int count = 4000;
        double[] sums = new double[4];
        draws("users: 1; array: {rows: 2, columns: 2}; channel: {correlation: 0.5}", count)
                .forEach(h -> Arrays.setAll(
                        sums, m -> sums[m] + (h.re(0, 3) * h.re(0, m) + h.im(0, 3) * h.im(0, m)) / count));
        assertThat(sums)
                .containsExactly(new double[] {Math.pow(0.5, Math.sqrt(2)), 0.5, 0.5, 1}, within(4 / Math.sqrt(count)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows: 2", "circular: true"})
    void directiveElementsKeepTheMeanGain(String shape) {
        int count = 600;
        assertThat(draws(
                                "antennas: 4; users: 1; array: {element: 3gpp, " + shape
                                        + "}; channel: {model: cdl, profile: B, angles_deg: 70}",
                                count)
                        .mapToDouble(h -> h.correlate(h, 0).getReal() / 4)
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(4 / Math.sqrt(count)));
    }

    @Test
    void theDirectRayOfCdlPointsToItsElevation() {
        int count = 200;
        Complex step = draws(
                        "users: 1; array: {rows: 2, columns: 1}; channel: {model: cdl, profile: E, elevations_deg: -30}",
                        count)
                .map(h -> new Complex(h.re(0, 1), h.im(0, 1)).multiply(new Complex(h.re(0, 0), -h.im(0, 0))))
                .reduce(Complex.ZERO, Complex::add);
        // The other clusters hold a tenth of the power, within a few degrees.
        assertThat(step.getArgument()).isCloseTo(-Math.PI / 2, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0,0,8", "32.5,0,5", "0,-32.5,5", "65,65,-16", "180,0,-22"})
    void theElementIsThatOfTheStandard(double azimuth, double elevation, double dbi) {
        AntennaArray array = AntennaArray.of(List.of(new Place(0, 0, 0)), AntennaArray.Element.FORWARD);
        assertThat(2 * Units.db(array.amplitude(0, Place.towards(azimuth, elevation))))
                .isCloseTo(dbi, within(1e-9));
    }

    /** One user's distortion takes the way of its signal, whose peak is the array's gain. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "beam-map|array: {rows: 4}|angles_deg: 30, elevations_deg: -12|azimuth_deg|elevation_deg|30|-12",
                "field-map|field_map: {x_m: '0.5:0.25:3', y_m: '-1:0.25:1'}|positions_m: [1, 0.25, 0], carrier_ghz: 1.5|x_m|y_m|1|0.25"
            })
    void mapsPeakAtTheUser(String map, String more, String place, String across, String up, double x, double y) {
        Rows cells = Studies.table(
                "antennas: 16\nusers: 1\nsubcarriers: 16\ntrials: 4\nibo_db: 0\nmetrics: [" + map + "]\n" + more
                        + "\nchannel: {model: line-of-sight, " + place + "}",
                map);
        for (String column : List.of("wanted_db", "distortion_db")) {
            Rows sorted = cells.sortedBy(column);
            assertThat(List.of(sorted.number(sorted.size() - 1, across), sorted.number(sorted.size() - 1, up)))
                    .containsExactly(x, y);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "array: {rows: 3}|does not divide 8",
                "array: {rows: 2, columns: 2}|the array has 4 antennas",
                "array: {rows: 2, circular: true}|Keep one of them",
                "channel: {model: line-of-sight, ranges_m: 3}|need a carrier",
                "channel: {model: cdl, ranges_m: 3, carrier_ghz: 3}|plane waves",
                "channel: {model: rician, positions_m: [1, 2], carrier_ghz: 3}|one [x, y, z]",
                "channel: {model: rician, positions_m: [1, 2, 3], angles_deg: 3}|in place of",
                "metrics: [field-map]; channel: {model: rician, carrier_ghz: 3}|needs rising values"
            })
    void mistakesAreNamed(String settings, String message) {
        assertThatThrownBy(() -> link("antennas: 8; users: 1; " + settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y,z/0,0,0/0,1,0|Set array.unit",
                "x_m,y_m,height/0,0,0/0,1,0|x, y and z",
                "x (ft),y (ft)/0,0/0,1|is in ft",
                "x_m,y_wavelengths/0,0/0,1|all in wavelengths",
                "antenna,x_m,y_m/2,0,0/1,0,1|does not rise",
                "x_m,y_m/0,0/0,|not a finite number"
            })
    void aDoubtfulFileOfPositionsIsRefused(String text, String message, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("p.csv"), text.replace('/', '\n'));
        assertThatThrownBy(
                        () -> link("users: 1; channel: {model: rician, carrier_ghz: 3}; array: {file: '" + file + "'}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
