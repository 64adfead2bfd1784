package org.headroom.internal.base.kernels;

/** Where {@link Kernels#gram(ComplexRows, float[], int)} leaves the entries on and above the diagonal. */
public record GramLayout(int size) {
    /** From an entry's real part to its imaginary one. */
    public static final int GAP = Kernels.HALF;

    /** In whole sets of lanes. */
    public int floats() {
        return ComplexRows.padded(2 * before((size + 1) / 2));
    }

    /** The results before a pair of rows. Each pair has tiles of four from its diagonal on, in which its rows take turns. */
    private int before(int pair) {
        return 2 * pair * (2 * ((size + 1) / 2) - pair + 1);
    }

    /** The place of the real part of entry (i, j), for i ≤ j. */
    public int place(int i, int j) {
        return Kernels.place(before(i / 2) + 2 * (j - (i & -2)) + (i & 1));
    }

    void unpack(float[] entries, double[] out) {
        for (int i = 0; i < size; i++) {
            int diagonal = 2 * (i * size + i);
            int first = before(i / 2) + 3 * (i & 1);
            for (int step = 0; step < 2 * (size - i); step += 2) {
                int at = Kernels.place(first + step);
                out[diagonal + step] = entries[at];
                out[diagonal + step + 1] = entries[at + GAP];
            }
            out[diagonal + 1] = 0;
        }
    }
}
