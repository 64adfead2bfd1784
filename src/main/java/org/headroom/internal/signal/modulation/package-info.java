/** Constellations, their symbols and their soft bits. */
package org.headroom.internal.signal.modulation;
