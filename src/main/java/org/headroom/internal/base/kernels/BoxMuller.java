package org.headroom.internal.base.kernels;

/** Constants of the Box–Muller kernels, which use series because library functions do not round alike everywhere. */
final class BoxMuller {
    /** The bits of √½: subtracting them splits a float into an exponent and a mantissa in [√½, √2). */
    static final int ROOT_HALF_BITS = 0x3f3504f3;

    static final int MANTISSA_BITS = 23;
    static final int MANTISSA_MASK = (1 << MANTISSA_BITS) - 1;
    static final float UNIFORM_BITS = 31;
    static final float LN2 = (float) Math.log(2);

    /** Turns 32 random bits into half of an angle, in [−π/2, π/2]. */
    static final float HALF_ANGLE = (float) (Math.PI / 0x1p32);

    // −ln m = s·(LOG1 + LOG3·s² + …) with s = (m − 1)/(m + 1).
    static final float LOG1 = -2f;
    static final float LOG3 = -2f / 3;
    static final float LOG5 = -2f / 5;
    static final float LOG7 = -2f / 7;

    static final float SIN3 = -1f / 6;
    static final float SIN5 = 1f / 120;
    static final float SIN7 = -1f / 5040;
    static final float SIN9 = 1f / 362_880;
    static final float SIN11 = -1f / 39_916_800;

    static final float COS2 = -1f / 2;
    static final float COS4 = 1f / 24;
    static final float COS6 = -1f / 720;
    static final float COS8 = 1f / 40_320;
    static final float COS10 = -1f / 3_628_800;
    static final float COS12 = 1f / 479_001_600;

    private BoxMuller() {}
}
