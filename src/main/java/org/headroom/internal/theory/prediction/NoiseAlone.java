package org.headroom.internal.theory.prediction;

import java.util.Map;
import java.util.TreeMap;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Memo;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.modulation.Constellation;
import org.headroom.internal.signal.modulation.Modulation;

/**
 * A constellation's error rates in white Gaussian noise. Along a ray from a point, the noise passes a distance r with the chance
 * exp(−r²·SNR), so each border between decisions on the ray adds that chance times the errors that it adds. Rays are averaged.
 */
public final class NoiseAlone {
    private static final Memo<Modulation, NoiseAlone> KNOWN = new Memo<>(32, NoiseAlone::new);

    /** Over all points together. */
    private static final int RAYS = 16_384;

    /** Borders are pooled whose r² lie this close, as a ratio. */
    private static final double RESOLUTION = 1e-3;

    private final Constellation points;

    /** By the logarithm of r² in steps of the resolution: the wrong bits and the wrong symbols that are added there. */
    private final Map<Long, double[]> borders = new TreeMap<>();

    private NoiseAlone(Modulation modulation) {
        points = modulation.constellation().orElseThrow();
        int each = RAYS / points.size();
        for (int label = 0; label < points.size(); label++) {
            for (int ray = 0; ray < each; ray++) {
                // Like points get unlike angles.
                follow(label, 2 * Math.PI * (ray + (0.5 + 0.618034 * label) % 1) / each);
            }
        }
    }

    /** Not for Gaussian symbols. */
    public static NoiseAlone of(Modulation modulation) {
        return KNOWN.get(modulation);
    }

    private void follow(int sent, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        Doubles along = Doubles.generate(
                points.size(), i -> (points.re(i) - points.re(sent)) * cos + (points.im(i) - points.im(sent)) * sin);
        Doubles squares = Doubles.generate(
                points.size(), i -> Units.squared(points.re(i) - points.re(sent), points.im(i) - points.im(sent)));
        for (int current = sent; ; ) {
            int next = -1;
            double nearest = Double.POSITIVE_INFINITY;
            for (int other = 0; other < points.size(); other++) {
                double ahead = 2 * (along.get(other) - along.get(current));
                if (ahead > 1e-12 && squares.get(other) - squares.get(current) < nearest * ahead) {
                    nearest = (squares.get(other) - squares.get(current)) / ahead;
                    next = other;
                }
            }
            if (next < 0) {
                return;
            }
            double[] added =
                    borders.computeIfAbsent(Math.round(2 * Math.log(nearest) / RESOLUTION), key -> new double[2]);
            added[0] += Integer.bitCount(next ^ sent) - Integer.bitCount(current ^ sent);
            added[1] += current == sent ? 1 : 0;
            current = next;
        }
    }

    public double bitErrorRate(double snr) {
        return mean(snr, 0) / points.bits();
    }

    public double symbolErrorRate(double snr) {
        return mean(snr, 1);
    }

    private double mean(double snr, int kind) {
        double sum = 0;
        for (Map.Entry<Long, double[]> border : borders.entrySet()) {
            sum += border.getValue()[kind] * Math.exp(-snr * Math.exp(RESOLUTION * border.getKey()));
        }
        return sum / RAYS;
    }
}
