package org.headroom.internal.signal.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.hipparchus.complex.Complex;

/** Draws a {@link RayCluster} as 20 rays, with new phases and a new pairing of their azimuths and zeniths for every user. */
final class Rays {
    /** Table 7.5-3, in units of the cluster's spread. Each offset is taken with both signs. */
    private static final Doubles OFFSETS =
            Doubles.of(0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551);

    private final AntennaArray array;
    private final int count;

    /** By user and ray, as unit phasors. */
    private final Complex[][] azimuths;

    private final Complex[][] zeniths;

    /** By user: what brings the elements' pattern to unit mean gain. */
    private final double[] scales;

    private final int[] pairing;
    private final Place[] directions;

    /** Each ray's phasor at the start of a row, at the present antenna, and its steps to the next row and antenna. */
    private final Phasors first;

    private final Phasors now;
    private final Phasors up;
    private final Phasors along;

    private static final class Phasors {
        private final double[] re;
        private final double[] im;

        Phasors(int count) {
            re = new double[count];
            im = new double[count];
        }

        void set(int ray, double phase, double divisor) {
            re[ray] = Math.cos(phase) / divisor;
            im[ray] = Math.sin(phase) / divisor;
        }

        void sumInto(ComplexRows matrix, int row, int column) {
            double sumRe = 0;
            double sumIm = 0;
            for (int ray = 0; ray < re.length; ray++) {
                sumRe += re[ray];
                sumIm += im[ray];
            }
            matrix.set(row, column, sumRe, sumIm);
        }

        void turn(Phasors by) {
            for (int ray = 0; ray < re.length; ray++) {
                double last = re[ray];
                re[ray] = last * by.re[ray] - im[ray] * by.im[ray];
                im[ray] = last * by.im[ray] + im[ray] * by.re[ray];
            }
        }
    }

    private Rays(RayCluster cluster, Scene scene, double[] scales) {
        this.scales = scales;
        array = scene.array();
        count = cluster.azimuthSpread() == 0 ? 1 : 2 * OFFSETS.size();
        azimuths = new Complex[scales.length][];
        zeniths = new Complex[scales.length][];
        Arrays.setAll(azimuths, k -> fan(scene.anglesDeg().get(k) + cluster.azimuth(), cluster.azimuthSpread()));
        Arrays.setAll(zeniths, k -> fan(cluster.zenith() - scene.elevationDeg(k), cluster.zenithSpread()));
        pairing = new int[count];
        directions = new Place[count];
        first = new Phasors(count);
        now = new Phasors(count);
        up = new Phasors(count);
        along = new Phasors(count);
    }

    /** One for each of a model's clusters. */
    static List<Rays> of(TappedChannel model, int antennas) {
        double[] scales = Doubles.filled(model.scene().anglesDeg().size(), 1).toArray();
        List<Rays> all = model.clusters().stream()
                .map(cluster -> new Rays(cluster, model.scene(), scales))
                .toList();
        AntennaArray.Element element = model.scene().array().element();
        if (element != AntennaArray.Element.ISOTROPIC && !all.isEmpty()) {
            int unlike = element == AntennaArray.Element.OUTWARD ? antennas : 1;
            Arrays.setAll(
                    scales,
                    k -> 1
                            / Math.sqrt(Doubles.generate(
                                            all.size(),
                                            tap -> model.powers().get(tap)
                                                    * all.get(tap).meanGain(k, unlike))
                                    .sum()));
        }
        return all;
    }

    private Complex[] fan(double centre, double spread) {
        return IntStream.range(0, count)
                .mapToDouble(ray -> Math.toRadians(centre + spread * OFFSETS.get(ray / 2) * (1 - 2 * (ray % 2))))
                .mapToObj(angle -> new Complex(Math.cos(angle), Math.sin(angle)))
                .toArray(Complex[]::new);
    }

    private Place direction(int user, int azimuth, int zenith) {
        Complex across = azimuths[user][azimuth];
        Complex down = zeniths[user][zenith];
        return new Place(
                across.getReal() * down.getImaginary(), across.getImaginary() * down.getImaginary(), down.getReal());
    }

    /** Over all pairings, and the first antennas. */
    private double meanGain(int user, int antennas) {
        return IntStream.range(0, count * count * antennas)
                .mapToDouble(at -> Math.pow(
                        array.amplitude(at / count / count, direction(user, at / count % count, at % count)), 2))
                .average()
                .orElseThrow();
    }

    void draw(RandomStream random, Age age, ComplexRows matrix) {
        for (int k = 0; k < matrix.rows(); k++) {
            start(random, age, k);
            if (array.isByRows()) {
                stepThroughGrid(matrix, k);
            } else {
                visitEachAntenna(matrix, k);
            }
        }
    }

    private void stepThroughGrid(ComplexRows matrix, int user) {
        for (int m = 0; m < matrix.columns(); m++) {
            if (m % array.columns() == 0) {
                System.arraycopy(first.re, 0, now.re, 0, count);
                System.arraycopy(first.im, 0, now.im, 0, count);
                first.turn(up);
            }
            now.sumInto(matrix, user, m);
            now.turn(along);
        }
    }

    private void visitEachAntenna(ComplexRows matrix, int user) {
        for (int m = 0; m < matrix.columns(); m++) {
            for (int ray = 0; ray < count; ray++) {
                now.set(ray, array.phase(m, directions[ray]), 1 / array.amplitude(m, directions[ray]));
            }
            now.turn(first);
            now.sumInto(matrix, user, m);
        }
    }

    private void start(RandomStream random, Age age, int user) {
        for (int ray = 0; ray < count; ray++) {
            int other = random.nextInt(ray + 1);
            pairing[ray] = pairing[other];
            pairing[other] = ray;
        }
        for (int ray = 0; ray < count; ray++) {
            directions[ray] = direction(user, ray, pairing[ray]);
            double amplitude = scales[user] * (array.isByRows() ? array.amplitude(0, directions[ray]) : 1);
            first.set(ray, 2 * Math.PI * random.nextDouble() + age.turn(), Math.sqrt(count) / amplitude);
            along.set(
                    ray,
                    array.phaseStep(azimuths[user][ray].getImaginary()) * zeniths[user][pairing[ray]].getImaginary(),
                    1);
            if (array.columns() != AntennaArray.LINE) {
                up.set(ray, array.rowStep(directions[ray].z()), 1);
            }
        }
    }
}
