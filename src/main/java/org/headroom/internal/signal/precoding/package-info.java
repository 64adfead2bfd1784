/** Precoders. Each is a {@code PrecoderModel} that forms beams from an estimate of the channel. */
package org.headroom.internal.signal.precoding;
