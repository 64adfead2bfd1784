package org.headroom.internal.signal.model;

/** How trials are drawn. Both ways measure the same means. */
public enum Sampling {
    PLAIN,
    /** Peaks are provoked where they are rare, and each trial is weighted by how much likelier that made it. */
    IMPORTANCE
}
