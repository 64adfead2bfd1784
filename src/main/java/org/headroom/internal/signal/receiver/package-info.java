/** From what arrives to decisions. A new {@code Combiner} goes here. */
package org.headroom.internal.signal.receiver;
