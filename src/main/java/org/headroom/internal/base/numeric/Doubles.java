package org.headroom.internal.base.numeric;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** An immutable array that compares by value, so that records holding one do too. */
public final class Doubles implements Serializable {
    private static final long serialVersionUID = 1;
    public static final Doubles EMPTY = of();

    private final double[] values;

    private Doubles(double[] values) {
        this.values = values;
    }

    public static Doubles of(double... values) {
        return new Doubles(values.clone());
    }

    public static Doubles generate(int size, IntToDoubleFunction value) {
        double[] values = new double[size];
        Arrays.setAll(values, value);
        return new Doubles(values);
    }

    public static Doubles filled(int size, double value) {
        return generate(size, i -> value);
    }

    /** The arrays one after another. */
    public static Doubles join(double[][] parts) {
        double[] values =
                new double[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
        int end = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, values, end, part.length);
            end += part.length;
        }
        return new Doubles(values);
    }

    public int size() {
        return values.length;
    }

    public double get(int index) {
        return values[index];
    }

    public Doubles map(DoubleUnaryOperator function) {
        return generate(size(), i -> function.applyAsDouble(values[i]));
    }

    /** A plain left-to-right sum: a stream's compensated sum differs between Java versions. */
    public double sum() {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public double max() {
        return stream().max().orElse(Double.NaN);
    }

    public double min() {
        return stream().min().orElse(Double.NaN);
    }

    /** These values divided by their sum. */
    public Doubles normalized() {
        double sum = sum();
        return map(value -> value / sum);
    }

    /** For rising values, the last index whose value is at most {@code value}; −1 if there is none. */
    public int floorIndex(double value) {
        int found = Arrays.binarySearch(values, value);
        return found >= 0 ? found : -found - 2;
    }

    public DoubleStream stream() {
        return Arrays.stream(values);
    }

    public double[] toArray() {
        return values.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Doubles that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
