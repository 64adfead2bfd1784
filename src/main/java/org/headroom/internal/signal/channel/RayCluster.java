package org.headroom.internal.signal.channel;

import java.io.Serializable;

/**
 * Where a tap leaves the array, in degrees, as in the clustered delay lines of 3GPP TR 38.901.
 *
 * @param azimuth from the user's own direction
 * @param azimuthSpread 0 for a single plane wave
 */
public record RayCluster(double azimuth, double zenith, double azimuthSpread, double zenithSpread)
        implements Serializable {}
