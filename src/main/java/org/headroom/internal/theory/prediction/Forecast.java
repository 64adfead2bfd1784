package org.headroom.internal.theory.prediction;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.signal.model.Powers;

/**
 * What a {@link Prediction} says of one operating point.
 *
 * @param powers each user's, then their sum over the users with power
 * @param halfWidthDb that of the pooled SDR, where it is a mean over channels
 * @param doubt why it does not apply
 */
public record Forecast(List<Powers> powers, double halfWidthDb, int realizations, Optional<String> doubt) {
    public static Forecast withheld(int users, String reason) {
        return new Forecast(Collections.nCopies(users + 1, Powers.UNKNOWN), Double.NaN, 0, Optional.of(reason));
    }
}
