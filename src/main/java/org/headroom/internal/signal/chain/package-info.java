/** The transmitter's and the receivers' steps. Each is built once for all operating points that have it in common. */
package org.headroom.internal.signal.chain;
