package org.headroom.internal.base.numeric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers a few results that are slow to work out, for all threads. */
public final class Memo<K, V> {
    private final int most;
    private final Function<K, V> work;
    private final Map<K, V> known = new ConcurrentHashMap<>();

    /** {@code work} must give equal results for equal keys. */
    public Memo(int most, Function<K, V> work) {
        this.most = most;
        this.work = work;
    }

    public V get(K key) {
        if (known.size() > most) {
            known.clear();
        }
        return known.computeIfAbsent(key, work);
    }
}
