package org.headroom.internal.base.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes a file's contents. */
@FunctionalInterface
public interface Contents {
    void writeTo(OutputStream out) throws IOException;

    static Contents of(String text) {
        return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
