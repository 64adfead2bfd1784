/**
 * Fading models. Each is a {@code ChannelModel} with its own keys, cost and traits, over an array that it is
 * given.
 */
package org.headroom.internal.signal.channel;
