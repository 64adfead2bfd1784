package org.headroom.internal.signal.receiver;

/** What reaches one user on one subcarrier, before noise. Any linear response that its receiver knows belongs to the channel. */
public final class Arrival {
    /** pivot·clean, and what the front ends add to it. */
    public double idealRe;

    public double idealIm;
    public double errorRe;
    public double errorIm;

    /** The symbol as it was sent. */
    public double sentRe;

    public double sentIm;

    /** The symbol, through that response. */
    public double symbolRe;

    public double symbolIm;

    /** Through ideal amplifiers: the power of the user's own beam, and that of the others'. */
    public double own;

    public double leak;
}
