package org.headroom.internal.signal.frontend;

import org.headroom.internal.base.numeric.RandomStream;

/**
 * Which symbol passes a front end. Stages that are random draw from this alone, so results do not depend on threads or shards.
 *
 * @param symbol its place in the slot; one outside the slot stands for any of its symbols
 * @param draw a number that no other symbol of the drop has
 */
public record Occasion(int site, int drop, long trial, int symbol, long draw) {
    /** One of a series of symbols that no trial uses, each from a slot of its own. */
    static Occasion onBench(long number) {
        return new Occasion(-1, 0, number, -1, number);
    }

    /** Numbers that all symbols of the slot share. */
    RandomStream ofSlot(long seed, RandomStream.Purpose purpose) {
        return new RandomStream(seed).branch(site).restart(purpose, drop, trial);
    }

    RandomStream ofSymbol(long seed, RandomStream.Purpose purpose) {
        return new RandomStream(seed).branch(site).restart(purpose, drop, draw);
    }
}
