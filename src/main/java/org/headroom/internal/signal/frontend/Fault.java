package org.headroom.internal.signal.frontend;

/** A stage that is a flaw of the hardware, which neither the precoder nor the receiver knows. */
interface Fault extends Stage {
    @Override
    default boolean isKnown() {
        return false;
    }
}
