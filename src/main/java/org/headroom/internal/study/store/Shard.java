package org.headroom.internal.study.store;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.InputException;

/** Share {@code index} of {@code count} of a study's work; the index counts from 1. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    private static final int MOST = 100_000;

    /** Reads {@code I/N}. */
    public static Shard parse(String text) {
        Matcher parts = Pattern.compile("\\s*(\\d{1,6})\\s*/\\s*(\\d{1,6})\\s*").matcher(text);
        Shard shard = parts.matches()
                ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
                : new Shard(0, 0);
        if (shard.index < 1 || shard.index > shard.count || shard.count > MOST) {
            throw new InputException("--shard = " + text + ": not a shard. Write I/N with I from 1 to N and N up to "
                    + MOST + ", such as 2/10.");
        }
        return shard;
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
