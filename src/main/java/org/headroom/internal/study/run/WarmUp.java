package org.headroom.internal.study.run;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Gets a cold JVM up to speed cheaply. Neither measure changes a result.
 *
 * <p>Compiling the SIMD kernels takes a second or two, longer than a small study takes without them. And until the JIT
 * compiler is done, code counts its own calls in shared memory, so that two threads are slower than one.
 */
public final class WarmUp {
    /** Estimated nanoseconds of work from which the SIMD kernels repay their compilation. */
    private static final long WORTH_SIMD = 200_000_000;

    /** How long the first thread has the JVM to itself. */
    private static final long SOLO_NANOS = 300_000_000;

    /** How long the last core is left to the compiler, if the SIMD kernels are in use. */
    private static final long COMPILING_NANOS = 1_000_000_000;

    private static final long FIRST_USE = System.nanoTime();
    private static final AtomicLong WORK_SO_FAR = new AtomicLong();

    private WarmUp() {}

    /** For a JVM that has done nothing else. */
    public static boolean isWorthSimd(double nanoseconds) {
        return nanoseconds >= WORTH_SIMD;
    }

    /** Whether this much work, with what the JVM has done before, is worth the SIMD kernels. */
    static boolean repaysSimd(double nanoseconds) {
        return WORK_SO_FAR.addAndGet((long) Math.min(nanoseconds, WORTH_SIMD)) >= WORTH_SIMD
                || "simd".equals(System.getProperty("headroom.kernels"));
    }

    /** Holds a further thread back for its turn. {@code number} is from 1. */
    static void awaitTurn(int number, boolean simd) {
        boolean lastCore = simd && number >= Runtime.getRuntime().availableProcessors() - 1;
        try {
            TimeUnit.NANOSECONDS.sleep(FIRST_USE + (lastCore ? COMPILING_NANOS : SOLO_NANOS) - System.nanoTime());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
