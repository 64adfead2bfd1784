/** Amplifier models, with and without memory, in units of their saturation. */
package org.headroom.internal.signal.amplifier;
