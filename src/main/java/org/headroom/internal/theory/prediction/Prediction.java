package org.headroom.internal.theory.prediction;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;

/** What theory says that the users receive. It has columns beside the measurements, a verdict and a curve. */
public interface Prediction {
    /** In its columns, as in {@code sdr_paper_db}. */
    String id();

    /** As in "the refined closed form". */
    String label();

    /** Whether it has its columns only if the key {@code metrics} lists its id. They are then empty wherever it does not apply. */
    default boolean isOptional() {
        return true;
    }

    /** Each user's powers, then their sum over the users with power. */
    List<Powers> predict(LinkSetup link, OperatingPoint point, Characteristic amplifier);

    /** Which of its assumptions a link breaks, if any. */
    Optional<String> brokenAssumption(LinkSetup link, OperatingPoint point);

    /** Whether a stored row may be judged by it, given the row's {@code closed_form}. */
    default boolean appliesTo(String cell) {
        return true;
    }

    /** The value of the key {@code metrics} that asks for it. */
    default String metric() {
        return id();
    }

    /** Whether it is a mean over drawn channels, and so has an interval and a status of its own. */
    default boolean drawsChannels() {
        return false;
    }

    /** What stands in place of {@link #predict} for one that draws channels. {@code trials} are the study's. */
    default Optional<Averaging> averaging(LinkSetup link, OperatingPoint point, Characteristic amplifier, long trials) {
        return Optional.empty();
    }
}
