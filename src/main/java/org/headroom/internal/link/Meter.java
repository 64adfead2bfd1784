package org.headroom.internal.link;

/** An optional measurement of a finished trial. */
interface Meter {
    void add(Branch branch, long trial, double[] sums);
}
