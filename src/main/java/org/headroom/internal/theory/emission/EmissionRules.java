package org.headroom.internal.theory.emission;

import java.io.Serializable;
import org.headroom.internal.signal.frontend.Emissions;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.model.EmissionLimits;
import org.headroom.internal.theory.prediction.SignalShape;
import org.jspecify.annotations.Nullable;

/**
 * What a point knows of its emissions, and how its allocators keep its limits.
 *
 * @param byBackOff for allocators that choose a power alone
 * @param frontier there if allocators also choose a clip level
 */
public record EmissionRules(
        EmissionModel model,
        EmissionLimits limits,
        DriveLimit byBackOff,
        @Nullable ClipFrontier frontier) implements Serializable {
    /** For allocators that choose all they may. */
    public DriveLimit byAnyMeans() {
        return frontier == null ? byBackOff : frontier;
    }

    /** A site's front end, with the clip level that was chosen for it. */
    public FrontEnd clipping(FrontEnd configured, double clipDb) {
        return frontier == null ? configured : configured.clippedAt(clipDb, frontier.iterations());
    }

    /** For a Gaussian signal. {@code clipDb} is the chosen level, and infinite if there is none. */
    public Emissions predicted(double iboDb, double clipDb, SignalShape shape) {
        return frontier == null || Double.isInfinite(clipDb)
                ? model.at(iboDb, shape)
                : frontier.at(iboDb, clipDb, shape);
    }
}
