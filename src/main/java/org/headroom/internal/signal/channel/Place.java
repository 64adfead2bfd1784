package org.headroom.internal.signal.channel;

import java.io.Serializable;

/** A point, or a direction of length 1: x along the array's broadside, y along its rows and z up. */
public record Place(double x, double y, double z) implements Serializable {
    /** The azimuth turns from x towards y, and the elevation from there towards z. */
    public static Place towards(double azimuthDeg, double elevationDeg) {
        double azimuth = Math.toRadians(azimuthDeg);
        double elevation = Math.toRadians(elevationDeg);
        return new Place(
                Math.cos(azimuth) * Math.cos(elevation), Math.sin(azimuth) * Math.cos(elevation), Math.sin(elevation));
    }

    public Place times(double factor) {
        return new Place(factor * x, factor * y, factor * z);
    }

    public Place minus(Place other) {
        return new Place(x - other.x, y - other.y, z - other.z);
    }

    double dot(Place other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    double azimuthDeg() {
        return Math.toDegrees(Math.atan2(y, x));
    }

    double elevationDeg() {
        return Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
    }
}
