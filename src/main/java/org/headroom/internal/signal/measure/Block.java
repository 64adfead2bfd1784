package org.headroom.internal.signal.measure;

import java.util.Objects;
import org.headroom.internal.base.numeric.Doubles;

/**
 * A probe's own stretch of an operating point's sums. It cannot reach beyond it.
 *
 * <p>A probe is shown each symbol of a slot, but trials are the independent samples. So values are averaged, and counts are added up, over the slot
 * before they are squared.
 */
public final class Block {
    private final double[] sums;
    private final int start;
    private final int size;
    private final int symbols;

    /** What the slot's symbols have brought so far of the terms that are squared; empty until there is such a term. */
    private double[] slot = {};

    private boolean last = true;

    Block(double[] sums, int start, int size, int symbols) {
        this.sums = sums;
        this.start = start;
        this.size = size;
        this.symbols = symbols;
    }

    void moveTo(int symbol) {
        last = symbol == symbols - 1;
    }

    /** Whether the symbol that is being shown is the slot's last. */
    public boolean endsSlot() {
        return last;
    }

    public double get(int index) {
        return sums[start + Objects.checkIndex(index, size)];
    }

    /** Adds a symbol's value, so that the sum grows by the mean over the slot. */
    public void add(int index, double value) {
        count(index, symbols == 1 ? value : value / symbols);
    }

    /** Adds a symbol's count as it is. */
    public void count(int index, double value) {
        sums[start + Objects.checkIndex(index, size)] += value;
    }

    /** Adds the square of the slot's whole count. */
    public void countSquared(int index, double value) {
        double whole = gather(index, value);
        count(index, last ? whole * whole : 0);
    }

    /** Adds the square of the mean over the slot. */
    public void addSquared(int index, double value) {
        countSquared(index, value / symbols);
    }

    /** Adds the slot's means of some terms, followed by their products, as {@link Moments} reads them. It overwrites the terms. */
    public void addMoments(int first, double[] terms) {
        for (int i = 0; symbols > 1 && i < terms.length; i++) {
            terms[i] = gather(first + i, terms[i] / symbols);
        }
        int product = first + terms.length;
        for (int i = 0; last && i < terms.length; i++) {
            count(first + i, terms[i]);
            for (int j = 0; j <= i; j++) {
                count(product++, terms[i] * terms[j]);
            }
        }
    }

    /** Returns the slot's sum so far, and forgets it with the last symbol. */
    private double gather(int index, double value) {
        if (symbols == 1) {
            return value;
        }
        slot = slot.length == 0 ? new double[size] : slot;
        double whole = slot[index] + value;
        slot[index] = last ? 0 : whole;
        return whole;
    }

    public double sum(int from, int to) {
        return Doubles.generate(to - from, i -> get(from + i)).sum();
    }
}
