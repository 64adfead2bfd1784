package org.headroom.internal.signal.model;

import java.util.List;
import java.util.function.Function;
import org.headroom.internal.signal.precoding.Schedule;

/** The steps of a trial that operating points can share. Two share a step if they agree in its {@link #inputs}. */
public enum Step {
    SYMBOLS(point -> List.of(point.coding().formats(), point.coding().isOn() ? point.schedule() : Schedule.NONE)),
    BEAMS(OperatingPoint::precoding),
    /** Steering and modulating. */
    TRANSMISSION(point -> List.of(SYMBOLS.inputs(point), BEAMS.inputs(point), point.shares())),
    /** The front ends. */
    EMISSION(OperatingPoint::asSent),
    EQUALISATION(OperatingPoint::asEqualised),
    /** Fewer iterations are a part of more. */
    CANCELLATION(
            point -> List.of(EQUALISATION.inputs(point), point.cancellation().kind()));

    @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
    private final Function<OperatingPoint, Object> inputs;

    Step(Function<OperatingPoint, Object> inputs) {
        this.inputs = inputs;
    }

    /** All that this step depends on. */
    public Object inputs(OperatingPoint point) {
        return inputs.apply(point);
    }
}
