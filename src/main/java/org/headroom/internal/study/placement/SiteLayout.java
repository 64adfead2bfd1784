package org.headroom.internal.study.placement;

import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.hipparchus.complex.Complex;

/** Where a network's sites stand and its users may fall, in metres. Points are complex numbers. */
public interface SiteLayout extends Serializable {
    /** Where the sites of a drop stand. */
    List<Complex> sites(RandomStream random);

    /** A user, uniform over the area. */
    Complex user(List<Complex> sites, RandomStream random);

    /** The shortest way that is the same as this one. */
    default Complex wrap(Complex way) {
        return way;
    }

    private static Complex inDisc(double radius, RandomStream random) {
        return new Complex(0, 2 * Math.PI * random.nextDouble())
                .exp()
                .multiply(radius * Math.sqrt(random.nextDouble()));
    }

    /** Hexagonal cells of this outer radius, i² + i·j + j² of them, which repeat without end. */
    record Hexagons(int i, int j, double radiusM) implements SiteLayout {
        private static final Complex SIXTH = new Complex(0.5, Math.sqrt(3) / 2);

        /** Empty unless so many tile the plane. */
        public static Optional<SiteLayout> of(int count, double radiusM) {
            return IntStream.rangeClosed(1, count)
                    .boxed()
                    .flatMap(i -> IntStream.rangeClosed(0, i)
                            .filter(j -> i * i + i * j + j * j == count)
                            .<SiteLayout>mapToObj(j -> new Hexagons(i, j, radiusM)))
                    .findFirst();
        }

        private Complex lattice(double along, double across) {
            return SIXTH.multiply(across).add(along).multiply(Math.sqrt(3) * radiusM);
        }

        @Override
        public List<Complex> sites(RandomStream random) {
            int count = i * i + i * j + j * j;
            int side = 2 * (i + j) + 1;
            Map<List<Integer>, Complex> distinct = new LinkedHashMap<>();
            IntStream.range(0, side * side)
                    .mapToObj(at -> new int[] {at % side - i - j, at / side - i - j})
                    .sorted(Comparator.comparingInt(at -> at[0] * at[0] + at[0] * at[1] + at[1] * at[1]))
                    .forEach(at -> distinct.putIfAbsent(
                            // Its place within one period, times the count.
                            List.of(
                                    Math.floorMod(at[0] * (i + j) + at[1] * j, count),
                                    Math.floorMod(at[1] * i - at[0] * j, count)),
                            lattice(at[0], at[1])));
            return List.copyOf(distinct.values());
        }

        @Override
        public Complex user(List<Complex> sites, RandomStream random) {
            return lattice(i, j).multiply(SIXTH.multiply(random.nextDouble()).add(random.nextDouble()));
        }

        @Override
        public Complex wrap(Complex way) {
            Complex period = lattice(i, j);
            Complex periods = way.divide(period);
            double across = periods.getImaginary() / SIXTH.getImaginary();
            Complex rest = periods.subtract(SIXTH.multiply(Math.floor(across)))
                    .subtract(Math.floor(periods.getReal() - across / 2));
            return Stream.of(
                            rest,
                            rest.subtract(1),
                            rest.subtract(SIXTH),
                            rest.subtract(SIXTH).subtract(1))
                    .min(Comparator.comparingDouble(point -> Units.squared(point.getReal(), point.getImaginary())))
                    .orElseThrow()
                    .multiply(period);
        }
    }

    /** Given sites, with users within this distance of any. */
    record Given(List<Complex> places, double radiusM) implements SiteLayout {
        @Override
        public List<Complex> sites(RandomStream random) {
            return places;
        }

        @Override
        public Complex user(List<Complex> sites, RandomStream random) {
            while (true) {
                Complex point = sites.get(random.nextInt(sites.size())).add(inDisc(radiusM, random));
                // Where discs overlap, each would add its own users.
                if (random.nextDouble()
                                * sites.stream()
                                        .filter(site -> site.subtract(point).norm() <= radiusM)
                                        .count()
                        < 1) {
                    return point;
                }
            }
        }
    }

    /** Sites and users uniform in one disc, anew in each drop. */
    record Scattered(int count, double radiusM) implements SiteLayout {
        @Override
        public List<Complex> sites(RandomStream random) {
            return Stream.generate(() -> inDisc(radiusM, random)).limit(count).toList();
        }

        @Override
        public Complex user(List<Complex> sites, RandomStream random) {
            return inDisc(radiusM, random);
        }
    }
}
