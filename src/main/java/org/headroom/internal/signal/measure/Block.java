package org.headroom.internal.signal.measure;

import java.util.Objects;
import org.headroom.internal.base.numeric.Doubles;

/** A probe's own stretch of an operating point's sums. It cannot reach beyond it. */
public final class Block {
    private final double[] sums;
    private final int start;
    private final int size;

    Block(double[] sums, int start, int size) {
        this.sums = sums;
        this.start = start;
        this.size = size;
    }

    public double get(int index) {
        return sums[start + Objects.checkIndex(index, size)];
    }

    public void add(int index, double value) {
        sums[start + Objects.checkIndex(index, size)] += value;
    }

    public double sum(int from, int to) {
        return Doubles.generate(to - from, i -> get(from + i)).sum();
    }
}
