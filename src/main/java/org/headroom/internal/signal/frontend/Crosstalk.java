package org.headroom.internal.signal.frontend;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.hipparchus.complex.Complex;

/**
 * Adds to each amplifier's input a part of its neighbours'.
 *
 * @param neighbours for each antenna, the numbers of those beside it
 */
public record Crosstalk(double re, double im, List<List<Integer>> neighbours) implements Fault {
    public static final Key LEVEL = new Key(
            "crosstalk.neighbours_db",
            ValueType.number(-120, 0),
            "",
            "The level at which an amplifier's input reaches each of its neighbours'.");
    private static final Key PHASE = new Key(
            "crosstalk.phase_deg", ValueType.number(-360, 360), "", "The phase with which it arrives; by default 0.");

    static final Stages.Kind KIND = new Stages.Kind(List.of(LEVEL, PHASE), choices -> {
        if (choices.given(LEVEL).isEmpty()) {
            throw choices.error(PHASE, "belongs to a level, and there is none. Add crosstalk.neighbours_db.");
        }
        Complex coupling = new Complex(0, Math.toRadians(choices.number(PHASE, 0)))
                .exp()
                .multiply(Math.sqrt(Units.ratio(choices.number(LEVEL, 0))));
        List<Doubles> places = choices.places();
        return places.size() < 2
                ? Optional.empty()
                : Optional.of(new Crosstalk(
                        coupling.getReal(),
                        coupling.getImaginary(),
                        IntStream.range(0, places.size())
                                .mapToObj(antenna -> neighbours(places, antenna))
                                .toList()));
    });

    /** Two are neighbours if no third lies in or on the sphere whose diameter joins them. That leaves out a panel's diagonals. */
    static List<Integer> neighbours(List<Doubles> places, int antenna) {
        Doubles distances =
                Doubles.generate(places.size(), other -> squaredDistance(places.get(antenna), places.get(other)));
        List<Integer> others = IntStream.range(0, places.size())
                .filter(other -> other != antenna)
                .boxed()
                .sorted(Comparator.comparingDouble(distances::get))
                .toList();
        // An antenna at the place of either end, as one of another polarisation is, parts no pair.
        return others.stream()
                .filter(other -> others.stream().noneMatch(third -> {
                    double rest = squaredDistance(places.get(third), places.get(other));
                    return rest > 0
                            && distances.get(third) > 0
                            && distances.get(third) + rest <= (1 + 1e-3) * distances.get(other);
                }))
                .sorted()
                .toList();
    }

    private static double squaredDistance(Doubles a, Doubles b) {
        return Units.squared(a.get(0) - b.get(0), a.get(1) - b.get(1)) + Units.squared(a.get(2) - b.get(2), 0);
    }

    @Override
    public boolean spansAntennas() {
        return true;
    }

    @Override
    public Work open(StageContext place) {
        int[][] beside = neighbours.stream()
                .map(some -> some.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        ComplexRows inputs = new ComplexRows(1, place.antennas());
        return (ArrayWork) blocks -> {
            for (int t = 0; t < place.grid().fftSize(); t++) {
                for (int i = 0; i < blocks.size(); i++) {
                    inputs.copyBlock(0, i * LANES, blocks.get(i), t, 0);
                }
                for (int m = 0; m < beside.length; m++) {
                    double sumRe = 0;
                    double sumIm = 0;
                    for (int other : beside[m]) {
                        sumRe += inputs.re(0, other);
                        sumIm += inputs.im(0, other);
                    }
                    blocks.get(m / LANES)
                            .set(
                                    t,
                                    m % LANES,
                                    inputs.re(0, m) + re * sumRe - im * sumIm,
                                    inputs.im(0, m) + re * sumIm + im * sumRe);
                }
            }
            return 0;
        };
    }

    @Override
    public double cost() {
        return 8;
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Optional.of("antennas have crosstalk");
    }
}
