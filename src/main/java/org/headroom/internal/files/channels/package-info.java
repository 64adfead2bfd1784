/** Channel files: their axes, subcarriers, delays and paths. */
package org.headroom.internal.files.channels;
