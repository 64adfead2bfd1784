package org.headroom.internal.app.fitting;

import java.util.Map;
import org.hipparchus.complex.Complex;

/** A model in the units of the capture that it was fitted to. */
public interface FittedModel {
    /** Runs interleaved samples through it. */
    double[] apply(double[] input);

    /** The complex gain for a constant envelope of this amplitude. */
    Complex steadyGain(double amplitude);

    /** The highest output amplitude. */
    double saturation();

    /** How many earlier samples affect the output. */
    int memory();

    /** The model's {@code amplifier} section in a config. */
    Map<String, Object> settings();

    /** The model's parameters, in a line. */
    String describe();
}
