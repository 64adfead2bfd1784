package org.headroom.internal.signal.coding;

import java.io.Serializable;
import java.util.List;

/** The channel code of an operating point: a format for each user, or none at all. */
public record Coding(List<BlockFormat> formats, Decoder.Choice decoder) implements Serializable {
    public static final Coding NONE = new Coding(List.of(), Decoder.Choice.USUAL);

    public boolean isOn() {
        return !formats.isEmpty();
    }
}
