package org.headroom.internal.link;

/** The optional measurements. */
public enum Metric {
    BER,
    SER,
    EVM,
    ACLR,
    PAPR,
    BEAM_PATTERN
}
