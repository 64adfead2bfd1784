/** A site's transmit chains, and what several sites put on the air together. */
package org.headroom.internal.signal.transmitter;
