package org.headroom.internal.base.transforms;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;
import static org.headroom.internal.base.kernels.ComplexView.FIRST;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.GramLayout;
import org.headroom.internal.base.kernels.Kernels;

/** The Gram matrices of 16 matrices, with a row for each entry and a column for each matrix. */
public final class GramTable {
    private final Kernels kernels;
    private final GramLayout layout;
    private final float[] byMatrix;
    private final ComplexRows byEntry;
    private final Transposition transposition;

    public GramTable(int size, Kernels kernels) {
        this.kernels = kernels;
        layout = new GramLayout(size);
        int floats = layout.floats();
        byMatrix = new float[FIRST + LANES * floats];
        byEntry = new ComplexRows(floats / 2, LANES);
        transposition = new Transposition(
                kernels,
                floats,
                at -> LANES * (2 * rowAt(at) + at / GramLayout.GAP % 2),
                LANES,
                column -> column * floats);
    }

    private static int rowAt(int place) {
        return place / LANES * GramLayout.GAP + place % GramLayout.GAP;
    }

    public void set(int column, ComplexRows matrix) {
        kernels.gram(matrix, byMatrix, FIRST + column * layout.floats());
    }

    /** After the last matrix. Columns that were not set keep their values. */
    public void finish() {
        transposition.toRows(byMatrix, FIRST, byEntry.data, FIRST);
    }

    public ComplexView values() {
        return byEntry;
    }

    /** The row of entry (i, j), for i ≤ j. */
    public int row(int i, int j) {
        return rowAt(layout.place(i, j));
    }
}
