package org.headroom.internal.base.io;

import org.headroom.api.InputException;
import org.headroom.internal.base.text.Numbers;

/** The sizes past which input is refused. They lie well above real use, and docs/configuration.md lists them. */
public final class Limits {
    public static final int ANTENNAS = 16_384;
    public static final int USERS = 2048;
    public static final int FFT_SIZE = 262_144;
    public static final int SWEEP_POINTS = 100_000;

    /** Points times drops. */
    public static final int CASES = 2_000_000;

    public static final int TAPS = 1024;
    public static final long TRIALS = 1_000_000_000_000L;
    public static final long CONFIG_BYTES = 4L << 20;
    public static final int CONFIG_VALUES = 250_000;
    public static final int NESTING = 20;
    public static final long CSV_BYTES = 256L << 20;
    public static final long ARRAY_VALUES = 1L << 29;

    /** How to get more memory. */
    public static final String MORE_MEMORY = "give Java a larger heap, such as HEADROOM_JAVA_OPTS=-Xmx16g";

    private Limits() {}

    /** Refuses a file that would take more than its share of the heap to read. */
    public static void requireMemory(Object file, double bytes) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > 0.6 * heap) {
            throw new InputException(file + ": reading it needs about " + size(bytes) + " of memory, and the heap is "
                    + size((double) heap) + ". Use a smaller file, or " + MORE_MEMORY + ".");
        }
    }

    /** Refuses a recording whose gaps, once filled in, would make it far longer than its samples. */
    public static void requireShortGaps(Object file, long samples, double span) {
        if (span > 4.0 * samples + (1 << 20)) {
            throw new InputException(file + ": its " + samples + " samples are spread over " + Numbers.rounded(span, 3)
                    + " with their gaps. Export one of its bursts alone.");
        }
    }

    public static String size(double bytes) {
        return bytes < 1 << 30
                ? Numbers.rounded(bytes / (1 << 20), 3) + " MB"
                : Numbers.rounded(bytes / (1 << 30), 3) + " GB";
    }
}
