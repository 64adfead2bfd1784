package org.headroom.internal.base.kernels;

/** What an amplifier did to samples y, in terms of its error e = output − pivot·y. */
public final class ErrorSums {
    /** Σ|e|². */
    public double power;

    /** The real part of Σ e·y*. */
    public double crossRe;

    /** The imaginary part of Σ e·y*. */
    public double crossIm;

    /** Samples driven past saturation. */
    public double clipped;

    public void clear() {
        power = 0;
        crossRe = 0;
        crossIm = 0;
        clipped = 0;
    }
}
