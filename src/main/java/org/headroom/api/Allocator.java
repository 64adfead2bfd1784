package org.headroom.api;

import java.io.Serializable;

/** Chooses the total power and its shares for one drop. Several threads call one instance. */
@FunctionalInterface
public interface Allocator extends Serializable {
    /**
     * Allocates power.
     *
     * @param cell what the transmitter knows
     * @return the powers, with one share per user of the cell
     */
    Allocation allocate(Cell cell);
}
