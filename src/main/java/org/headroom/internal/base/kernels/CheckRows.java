package org.headroom.internal.base.kernels;

import java.util.Arrays;

/**
 * The hot loops of a layered min-sum decoder, on all checks of one row of a lifted code at once. They work on integers, so
 * this portable form and the SIMD one agree to the bit.
 *
 * <p>A column's beliefs are held twice in a row, so that any cyclic shift of them is one run of the array. Runs are padded
 * to a multiple of {@link ComplexRows#LANES}, and what the padding holds has no meaning.
 */
public class CheckRows {
    /** Keeps a belief, which sums up to 31 messages, far from overflow. */
    static final int LARGEST = 1 << 20;

    /** A belief of this size is a log-likelihood ratio of 1. */
    public static final int UNIT = 256;

    /** Min-sum overrates a check, so this much is taken off its messages, and a sixteenth of them. */
    static final int OFFSET = 72;

    final int[] least = new int[384];
    final int[] second = new int[least.length];
    final int[] signs = new int[least.length];

    CheckRows() {}

    /**
     * Takes one row's old messages out of the beliefs and puts its new ones in.
     *
     * @param from where each edge's shifted run of beliefs starts
     * @param to where its column starts; the new beliefs are left there in the shifted order
     * @param first where the row's messages start, one padded run for each edge
     */
    public final void update(int[] beliefs, int[] from, int[] to, int[] messages, int first, int size) {
        gather(beliefs, from, messages, first, ComplexRows.padded(size));
        scatter(beliefs, to, messages, first, size);
    }

    /** Whether the beliefs' signs meet all of a row's checks. */
    public final boolean isMet(int[] beliefs, int[] from, int size) {
        multiplySigns(beliefs, from, ComplexRows.padded(size));
        int any = 0;
        for (int i = 0; i < size; i++) {
            any |= signs[i];
        }
        return any >= 0;
    }

    /** Leaves in the messages what each bit says without them, and finds each check's two least sizes and its sign. */
    void gather(int[] beliefs, int[] from, int[] messages, int first, int run) {
        Arrays.fill(least, 0, run, LARGEST);
        Arrays.fill(second, 0, run, LARGEST);
        Arrays.fill(signs, 0, run, 0);
        for (int edge = 0, at = first; edge < from.length; edge++) {
            for (int i = 0; i < run; i++, at++) {
                int value = beliefs[from[edge] + i] - messages[at];
                messages[at] = value;
                second[i] = Math.min(second[i], Math.max(least[i], Math.abs(value)));
                least[i] = Math.min(least[i], Math.abs(value));
                signs[i] ^= value;
            }
        }
    }

    void scatter(int[] beliefs, int[] to, int[] messages, int first, int size) {
        for (int edge = 0; edge < to.length; edge++) {
            for (int i = 0, at = first + edge * ComplexRows.padded(size); i < size; i++, at++) {
                int value = messages[at];
                int others = Math.abs(value) == least[i] ? second[i] : least[i];
                int flip = (value ^ signs[i]) >> 31;
                messages[at] = (Math.max(0, others - (others >> 4) - OFFSET) ^ flip) - flip;
                beliefs[to[edge] + i] = value + messages[at];
            }
            System.arraycopy(beliefs, to[edge], beliefs, to[edge] + size, size);
        }
    }

    void multiplySigns(int[] beliefs, int[] from, int run) {
        Arrays.fill(signs, 0, run, 0);
        for (int start : from) {
            for (int i = 0; i < run; i++) {
                signs[i] ^= beliefs[start + i];
            }
        }
    }
}
