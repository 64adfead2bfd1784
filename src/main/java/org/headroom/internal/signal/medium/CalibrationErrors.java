package org.headroom.internal.signal.medium;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.headroom.internal.base.numeric.Doubles;

/**
 * The relative standard errors of what a calibration found. Each has a value for every user, and then one for all together.
 *
 * @param powers of the mean of ‖v‖², which {@code average} beams are scaled by
 * @param gains of the mean of |h·v|², which an SNR is set by
 * @param channels of |E[h·v]|², which is the signal of a receiver that knows only its mean gain
 */
public record CalibrationErrors(Doubles powers, Doubles gains, Doubles channels) implements Serializable {
    /** Where the means are exact. */
    public static CalibrationErrors none(int users) {
        Doubles zeros = Doubles.filled(users + 1, 0);
        return new CalibrationErrors(zeros, zeros, zeros);
    }

    /** Each kind of error from the same kind of several calibrations, in their order. */
    public static CalibrationErrors joined(List<CalibrationErrors> parts, Function<List<Doubles>, Doubles> join) {
        return new CalibrationErrors(
                join.apply(parts.stream().map(CalibrationErrors::powers).toList()),
                join.apply(parts.stream().map(CalibrationErrors::gains).toList()),
                join.apply(parts.stream().map(CalibrationErrors::channels).toList()));
    }

    /** With zeros for what a link does not use. */
    public CalibrationErrors only(boolean ofPowers, boolean ofGains, boolean ofChannels) {
        Doubles zeros = Doubles.filled(powers.size(), 0);
        return new CalibrationErrors(ofPowers ? powers : zeros, ofGains ? gains : zeros, ofChannels ? channels : zeros);
    }
}
