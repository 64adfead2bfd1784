package org.headroom.internal.base.numeric;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** A Commons RNG generator whose numbers depend only on the seed, the purpose, the drop and the trial. */
public final class RandomStream extends XoShiRo256PlusPlus {
    /** What the numbers are for. The codes are part of every stored result: never change one. */
    public enum Purpose {
        CHANNEL(1),
        CSI_ERROR(2),
        SYMBOLS(3),
        PREVIOUS_SYMBOLS(4),
        NOISE(5),
        POSITIONS(6),
        SATURATION(7),
        CALIBRATION(8),
        BOOTSTRAP(9),
        RESPONSE(10),
        IMPORTANCE(11),
        FILE_ORDER(12),
        PREDISTORTION(13),
        THRESHOLD(14),
        BEAM_GAINS(15),
        LEAKS(16),
        OUTSIDERS(17),
        AGEING(18),
        CALIBRATION_VISITS(19),
        IQ_IMBALANCE(20),
        SLOW_PHASE(21),
        FAST_PHASE(22),
        ADDITIVE_DISTORTION(23),
        RECIPROCITY(24);

        private final int code;

        Purpose(int code) {
            this.code = code;
        }
    }

    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private final long seed;

    public RandomStream(long seed) {
        super(1, 2, 3, 4);
        this.seed = seed;
    }

    /** Another stream of the same seed. */
    public RandomStream sibling(Purpose purpose) {
        return new RandomStream(seed).restart(purpose, 0, 0);
    }

    /** One of several independent generators that follow from this one's seed. The first is of that seed itself. */
    public RandomStream branch(int index) {
        return new RandomStream(index == 0 ? seed : mix(mix(seed) + index));
    }

    /** Jumps to the start of a stream, without allocating. */
    public RandomStream restart(Purpose purpose, int drop, long trial) {
        // Each word is a bijection of one key given the earlier ones, so different keys give different states.
        long first = mix(seed);
        long second = mix(first + purpose.code);
        long third = mix(second + drop);
        state3 = mix(third + trial);
        state2 = mix(third ^ state3);
        state1 = mix(second ^ state2);
        state0 = mix(first ^ state1);
        resetCachedState();
        return this;
    }

    /** Draws many words, as {@link #next} would, but with the state in registers. */
    public void fill(long[] words, int count) {
        long a = state0;
        long b = state1;
        long c = state2;
        long d = state3;
        for (int i = 0; i < count; i++) {
            words[i] = Long.rotateLeft(a + d, 23) + a;
            long shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = Long.rotateLeft(d, 45);
        }
        state0 = a;
        state1 = b;
        state2 = c;
        state3 = d;
    }

    /** The SplitMix64 output function. */
    private static long mix(long value) {
        long z = value + GOLDEN_RATIO;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
