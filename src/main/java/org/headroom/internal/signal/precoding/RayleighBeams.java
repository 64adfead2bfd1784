package org.headroom.internal.signal.precoding;

/** The statistics of a precoder's beams under i.i.d. Rayleigh fading, from which the closed forms follow. */
public interface RayleighBeams {
    /** Whether its served users hear nothing of one another under perfect CSI. */
    boolean nulls();

    /** The array gain that the literature gives it. */
    int usualGain(int antennas, int served);

    /** A: the exact mean of |h·v|² under perfect CSI. */
    double exactGain(int antennas, int served, boolean instantaneous);

    /** The mean of ‖v‖² before normalisation. */
    double meanPower(int antennas, int served);

    /** The mean square of a subcarrier's transmit power over its squared mean, under {@code average} and for symbols of constant power. */
    double secondMoment(int antennas, int served);

    /** The mean cube of a subcarrier's transmit power over its cubed mean. */
    double thirdMoment(int antennas, int served);

    /** 1 over the mean square product of two unit-norm beams. */
    int separation(int antennas, int served);

    /** The antennas that keep the beams' power from having a long tail; infinite if it has none. */
    double spare(int antennas, int served);
}
