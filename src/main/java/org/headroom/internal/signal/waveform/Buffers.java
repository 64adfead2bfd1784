package org.headroom.internal.signal.waveform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Large buffers of one shape, handed out again each time a link is wired. An allocation study does that for every drop. */
public final class Buffers<T> {
    private final Supplier<T> maker;
    private final List<T> made = new ArrayList<>();
    private int inUse;

    public Buffers(Supplier<T> maker) {
        this.maker = maker;
    }

    /** It may hold an earlier user's values. */
    public T take() {
        if (inUse == made.size()) {
            made.add(maker.get());
        }
        return made.get(inUse++);
    }

    public void takeAllBack() {
        inUse = 0;
    }
}
