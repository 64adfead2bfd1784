package org.headroom.internal.study.sweep;

import java.io.Serializable;

/** One allocator of one point. With a drop it is a case: the least that is run and saved by itself. */
public record Variant(int point, int allocator) implements Serializable {}
