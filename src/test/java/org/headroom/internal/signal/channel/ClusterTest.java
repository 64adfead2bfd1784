package org.headroom.internal.signal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.ofdm.Grid;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drawn CDL channels against sums over the standard's tables. */
class ClusterTest {
    private static final int DRAWS = 4000;
    private static final double[] OFFSETS = {
        0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551
    };
    private static final Grid GRID = new Grid(256, 64, 60e3, 18, false);

    private static List<String[]> table(String profile) {
        return TextFiles.resource("cdl.csv")
                .lines()
                .filter(line -> line.startsWith(profile))
                .map(line -> line.split(","))
                .toList();
    }

    private static Complex mean(List<String[]> taps, Function<String[], Complex> value) {
        Doubles powers = Doubles.generate(taps.size(), i -> Units.ratio(Double.parseDouble(taps.get(i)[2])))
                .normalized();
        return IntStream.range(0, taps.size())
                .mapToObj(i -> value.apply(taps.get(i)).multiply(powers.get(i)))
                .reduce(Complex.ZERO, Complex::add);
    }

    /** Over all pairings of a cluster's azimuths and zeniths. */
    private static Complex acrossAntennas(String[] tap, double turn, int distance) {
        int spread = tap[3].equals("specular") ? 0 : 1;
        Complex sum = Complex.ZERO;
        for (int pair = 0; pair < 400; pair++) {
            double azimuth = turn
                    + Double.parseDouble(tap[4])
                    + spread * Double.parseDouble(tap[6]) * OFFSETS[pair % 10] * (pair % 20 < 10 ? 1 : -1);
            double zenith = Double.parseDouble(tap[5])
                    + spread * Double.parseDouble(tap[7]) * OFFSETS[pair / 20 % 10] * (pair < 200 ? 1 : -1);
            sum = sum.add(new Complex(
                            0,
                            Math.PI * distance * Math.sin(Math.toRadians(azimuth)) * Math.sin(Math.toRadians(zenith)))
                    .exp());
        }
        return sum.divide(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "B", "C", "D", "E"})
    void delaySpreadAndCorrelationsAreThoseOfTheTables(String profile) {
        List<String[]> taps = table(profile);
        Doubles angles = Doubles.of(0, 35);
        TappedChannel model = DelayProfiles.cdl(profile, 300e-9, new Scene(AntennaArray.USUAL, angles, 0));
        Taps fading = model.open(2, 9, GRID, KernelChoice.best());
        ComplexRows low = new ComplexRows(2, 9);
        ComplexRows high = new ComplexRows(2, 9);
        Complex[] sums = Collections.nCopies(19, Complex.ZERO).toArray(Complex[]::new);
        double[] powers = new double[taps.size()];
        for (int draw = 0; draw < DRAWS; draw++) {
            fading.draw(draw, new RandomStream(3).restart(RandomStream.Purpose.CHANNEL, 0, draw));
            fading.fill(0, low);
            fading.fill(10, high);
            Arrays.setAll(
                    sums,
                    i -> sums[i].add((i < 18 ? at(low, i / 9, i % 9) : at(high, 0, 0))
                            .multiply(at(low, i / 9 % 2, 0).conjugate())
                            .divide(DRAWS)));
            Arrays.setAll(
                    powers,
                    tap -> powers[tap]
                            + Math.pow(
                                    fading.amplitude(tap)
                                            * at(fading.matrix(tap), 0, 4).norm(),
                                    2));
        }
        // A product of two unit Gaussians has a standard deviation of 1.
        double tolerance = 4 / Math.sqrt(DRAWS);
        double centre = profile.compareTo("D") >= 0
                ? 0
                : Math.toDegrees(mean(taps, tap -> new Complex(0, Math.toRadians(Double.parseDouble(tap[4]))).exp())
                        .getArgument());
        IntStream.range(0, 18)
                .forEach(i -> assertThat(sums[i].subtract(mean(
                                        taps, tap -> acrossAntennas(tap, angles.get(i / 9) - centre, i % 9)))
                                .norm())
                        .isLessThan(tolerance));
        assertThat(sums[18].subtract(mean(
                                taps,
                                tap -> new Complex(0, -2 * Math.PI * 600e3 * 300e-9 * Double.parseDouble(tap[1]))
                                        .exp()))
                        .norm())
                .isLessThan(tolerance);
        Doubles shares = Doubles.of(powers).normalized();
        double first = Doubles.generate(
                        powers.length, tap -> shares.get(tap) * model.delaysS().get(tap))
                .sum();
        double spread = Math.sqrt(Doubles.generate(
                        powers.length,
                        tap -> shares.get(tap) * Math.pow(model.delaysS().get(tap) - first, 2))
                .sum());
        assertThat(spread).isCloseTo(300e-9, withinPercentage(3));
    }

    private static Complex at(ComplexRows matrix, int row, int column) {
        return new Complex(matrix.re(row, column), matrix.im(row, column));
    }
}
