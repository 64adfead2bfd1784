package org.headroom.internal.signal.model;

/** What a probe can ask of a trial beyond its usual sums. Each costs time only if it is asked for. */
public enum Need {
    /** Every sample before and after the front end. */
    WAVEFORM,
    /** With the waveform: the samples that reach the amplifiers, in place of those that reach the front end. */
    AMPLIFIER_INPUT,
    /** Each antenna's power in the band and in the two neighbouring channels. */
    LEAKAGE,
    /** The power of each user's own beam, and of the others', on each subcarrier. */
    CROSS_GAINS,
    /** Noise, and the equalised symbols. */
    EQUALISED_SYMBOLS,
    /** Hard decisions on those. */
    DECISIONS,
    /** Their bits' log-likelihood ratios and, with a code, the decoded blocks. */
    SOFT_BITS
}
