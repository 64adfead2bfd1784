package org.headroom.internal.signal.modulation;

import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;

/** Points of unit mean power. A point's index is its bit label: Gray for PSK and square QAM, else nearly so. */
public final class Constellation {
    private final Doubles re;
    private final Doubles im;

    /** The levels on each axis if the points are a square grid; otherwise 0. */
    private final int side;

    private Constellation(Doubles re, Doubles im, int side) {
        this.side = side;
        double scale = Math.sqrt(re.size()
                / Doubles.generate(re.size(), i -> Units.squared(re.get(i), im.get(i)))
                        .sum());
        this.re = re.map(x -> x * scale);
        this.im = im.map(x -> x * scale);
    }

    static Constellation psk(int order) {
        return polar(Doubles.filled(order, 1), Doubles.generate(order, label -> 360.0 * position(label) / order));
    }

    /** With an odd number of bits, the outer columns of a Gray-coded rectangle fold into a cross. */
    static Constellation qam(int order) {
        int rows = 1 << (Integer.numberOfTrailingZeros(order) / 2);
        int columns = order / rows;
        double[] re = new double[order];
        double[] im = new double[order];
        for (int label = 0; label < order; label++) {
            double x = 2 * position(label / rows) - columns + 1;
            double y = 2 * position(label % rows) - rows + 1;
            boolean folds = Math.abs(x) > 1.5 * rows;
            re[label] = folds ? Math.copySign(y, x) : x;
            im[label] = folds ? Math.copySign(Math.abs(x) - rows / 2.0, y) : y;
        }
        return new Constellation(Doubles.of(re), Doubles.of(im), rows == columns ? rows : 0);
    }

    /** Rings of 4 and 12 points, with radii 1 and 2.85. */
    static Constellation apsk16() {
        return polar(
                Doubles.generate(16, label -> label < 12 ? 2.85 : 1),
                Doubles.of(45, -45, 135, -135, 15, -15, 165, -165, 75, -75, 105, -105, 45, -45, 135, -135));
    }

    /** Rings of 4, 12 and 16 points, with radii 1, 2.84 and 5.27. */
    static Constellation apsk32() {
        return polar(
                Doubles.generate(32, label -> (label & 8) != 0 ? 5.27 : (label & 17) == 17 ? 1 : 2.84),
                Doubles.of(
                        45, 75, -45, -75, 135, 105, -135, -105, 22.5, 67.5, -45, -90, 135, 90, -157.5, -112.5, 15, 45,
                        -15, -45, 165, 135, -165, -135, 0, 45, -22.5, -67.5, 157.5, 112.5, 180, -135));
    }

    private static Constellation polar(Doubles radii, Doubles degrees) {
        Doubles angles = degrees.map(Math::toRadians);
        return new Constellation(
                Doubles.generate(radii.size(), i -> radii.get(i) * Math.cos(angles.get(i))),
                Doubles.generate(radii.size(), i -> radii.get(i) * Math.sin(angles.get(i))),
                0);
    }

    /** Inverts the Gray code. */
    private static int position(int label) {
        int position = 0;
        for (int rest = label; rest != 0; rest >>= 1) {
            position ^= rest;
        }
        return position;
    }

    public int size() {
        return re.size();
    }

    public int bits() {
        return Integer.numberOfTrailingZeros(size());
    }

    /** The power of the outermost point. */
    public double peakPower() {
        return Doubles.generate(size(), i -> Units.squared(re.get(i), im.get(i)))
                .max();
    }

    int side() {
        return side;
    }

    /** The place in a label of a symbol's first, second, … coded bit. As in NR, the safest come first, and I and Q take turns. */
    public int place(int bit) {
        return side == 0 ? bits() - 1 - bit : bits() / (1 + bit % 2) - 1 - bit / 2;
    }

    public double re(int label) {
        return re.get(label);
    }

    public double im(int label) {
        return im.get(label);
    }

    /** The label of the nearest point. */
    public int decide(double x, double y) {
        if (side > 0) {
            return slice(x) * side + slice(y);
        }
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int label = 0; label < size(); label++) {
            double distance = Units.squared(x - re.get(label), y - im.get(label));
            if (distance < least) {
                least = distance;
                nearest = label;
            }
        }
        return nearest;
    }

    /** The Gray label of the nearest level. Label 0 is the lowest, at 1 − side half-steps. */
    private int slice(double value) {
        double steps = (1 - value / re.get(0)) * (side - 1) / 2;
        int position = (int) Math.max(0, Math.min(side - 1, Math.ceil(steps - 0.5)));
        return position ^ (position >> 1);
    }
}
