package org.headroom.internal.signal.channel;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;

/** Draws a {@link Cluster} as 20 rays, with new phases and a new pairing of their azimuths and zeniths for every user. */
final class Rays {
    /** Table 7.5-3, in units of the cluster's spread. Each offset is taken with both signs. */
    private static final Doubles OFFSETS =
            Doubles.of(0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551);

    private final int count;

    /** The phase step between antennas is a ray's part from its azimuth, by user, times that from its zenith. */
    private final double[][] azimuthParts;

    private final double[] zenithParts;
    private final int[] pairing;
    private final double[] re;
    private final double[] im;
    private final double[] stepRe;
    private final double[] stepIm;

    Rays(Cluster cluster, Scene scene) {
        count = cluster.azimuthSpread() == 0 ? 1 : 2 * OFFSETS.size();
        azimuthParts = scene.anglesDeg().stream()
                .mapToObj(user -> sines(user + cluster.azimuth(), cluster.azimuthSpread())
                        .map(scene.array()::phaseStep)
                        .toArray())
                .toArray(double[][]::new);
        zenithParts = sines(cluster.zenith(), cluster.zenithSpread()).toArray();
        pairing = new int[count];
        re = new double[count];
        im = new double[count];
        stepRe = new double[count];
        stepIm = new double[count];
    }

    private Doubles sines(double centre, double spread) {
        return Doubles.generate(
                count, ray -> Math.sin(Math.toRadians(centre + spread * OFFSETS.get(ray / 2) * (1 - 2 * (ray % 2)))));
    }

    void draw(RandomStream random, Age age, ComplexRows matrix) {
        for (int k = 0; k < matrix.rows(); k++) {
            start(random, age, k);
            for (int m = 0; m < matrix.columns(); m++) {
                double sumRe = 0;
                double sumIm = 0;
                for (int ray = 0; ray < count; ray++) {
                    double last = re[ray];
                    sumRe += last;
                    sumIm += im[ray];
                    re[ray] = last * stepRe[ray] - im[ray] * stepIm[ray];
                    im[ray] = last * stepIm[ray] + im[ray] * stepRe[ray];
                }
                matrix.set(k, m, sumRe, sumIm);
            }
        }
    }

    private void start(RandomStream random, Age age, int user) {
        for (int ray = 0; ray < count; ray++) {
            int other = random.nextInt(ray + 1);
            pairing[ray] = pairing[other];
            pairing[other] = ray;
        }
        for (int ray = 0; ray < count; ray++) {
            double phase = 2 * Math.PI * random.nextDouble() + age.turn();
            double step = azimuthParts[user][ray] * zenithParts[pairing[ray]];
            re[ray] = Math.cos(phase) / Math.sqrt(count);
            im[ray] = Math.sin(phase) / Math.sqrt(count);
            stepRe[ray] = Math.cos(step);
            stepIm[ray] = Math.sin(step);
        }
    }
}
