/** The chain of stages that ends in an antenna's amplifier. Each stage brings its own keys. */
package org.headroom.internal.signal.frontend;
