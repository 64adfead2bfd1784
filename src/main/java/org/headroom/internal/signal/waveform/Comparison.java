package org.headroom.internal.signal.waveform;

import org.headroom.internal.base.numeric.Units;

/**
 * One user's reception in one trial against the ideal one, summed over the subcarriers. {@code clean} is what ideal
 * amplifiers would deliver, {@code own} its part that carries the user's symbol, and e = r − pivot·clean.
 */
public final class Comparison {
    private double own;
    private double leak;
    private double clean;
    private double error;
    private double crossRe;
    private double crossIm;

    public Comparison() {}

    /** Σ|own|². */
    public double own() {
        return own;
    }

    /** Σ|clean − own|². */
    public double leak() {
        return leak;
    }

    /** Σ|clean|². */
    public double clean() {
        return clean;
    }

    /** Σ|e|². */
    public double error() {
        return error;
    }

    /** The real part of Σe·clean*. */
    public double crossRe() {
        return crossRe;
    }

    public double crossIm() {
        return crossIm;
    }

    public void clear() {
        own = 0;
        leak = 0;
        clean = 0;
        setError(0, 0, 0);
    }

    /** Adds one subcarrier, on which the receiver expects this gain in power. */
    public void addIdeal(double ownRe, double ownIm, double cleanRe, double cleanIm, double gain) {
        own += gain * Units.squared(ownRe, ownIm);
        leak += gain * Units.squared(cleanRe - ownRe, cleanIm - ownIm);
        clean += gain * Units.squared(cleanRe, cleanIm);
    }

    public void setIdeal(Comparison other) {
        own = other.own;
        leak = other.leak;
        clean = other.clean;
    }

    public void setError(double power, double re, double im) {
        error = power;
        crossRe = re;
        crossIm = im;
    }
}
