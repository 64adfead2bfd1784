package org.headroom.internal.base.numeric;

/** Conversions between ratios, decibels and watts. */
public final class Units {
    private Units() {}

    public static double db(double ratio) {
        return 10 * Math.log10(ratio);
    }

    public static double ratio(double db) {
        return Math.pow(10, db / 10);
    }

    public static double watts(double dbm) {
        return ratio(dbm - 30);
    }

    /** log₂(1 + sndr), in bit/s/Hz. */
    public static double spectralEfficiency(double sndr) {
        return Math.log1p(sndr) / Math.log(2);
    }

    public static double squared(double re, double im) {
        return re * re + im * im;
    }
}
