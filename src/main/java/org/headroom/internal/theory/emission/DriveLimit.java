package org.headroom.internal.theory.emission;

import java.io.Serializable;
import java.util.Optional;
import org.headroom.internal.signal.frontend.DriveResponse;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.SignalShape;

/** How hard an allocator may drive a site within the limits on emissions, and what it must clip to do so. */
public interface DriveLimit extends Serializable {
    /** Whether there is any limit. */
    default boolean isOn() {
        return true;
    }

    /** The least back-off in dB that keeps the limits. */
    double leastIboDb(SignalShape shape);

    default double leastIboDb() {
        return leastIboDb(SignalShape.EVEN);
    }

    /** The back-off in dB to use for one that a search has found. */
    default double lawfulIboDb(double iboDb, SignalShape shape) {
        return Math.max(iboDb, leastIboDb(shape));
    }

    /** The highest clip level in dB that keeps the limits at this back-off; infinite where none is needed. */
    default double clipDb(double iboDb, SignalShape shape) {
        return Double.POSITIVE_INFINITY;
    }

    /** What the front end does at each back-off, with that clip level; empty where its amplifier's own form holds. */
    default Optional<DriveResponse> response(double iboDb) {
        return Optional.empty();
    }

    /** The curve of those responses, if there are any. */
    default Optional<Characteristic> curve() {
        return Optional.empty();
    }

    /** No limit. */
    enum None implements DriveLimit {
        NONE;

        @Override
        public boolean isOn() {
            return false;
        }

        @Override
        public double leastIboDb(SignalShape shape) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    /** For a link that needs so many dB more back-off than a Gaussian signal does. */
    record Shifted(DriveLimit base, double shiftDb) implements DriveLimit {
        @Override
        public double leastIboDb(SignalShape shape) {
            return base.leastIboDb() + shiftDb;
        }

        @Override
        public double clipDb(double iboDb, SignalShape shape) {
            return base.clipDb(iboDb - shiftDb, SignalShape.EVEN);
        }

        @Override
        public Optional<Characteristic> curve() {
            return base.curve();
        }
    }
}
