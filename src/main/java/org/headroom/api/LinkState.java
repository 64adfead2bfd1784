package org.headroom.api;

/** The operating point that an {@link AwarePrecoder} designs for. Arrays have a value for each row of the channel. */
public interface LinkState {
    /**
     * The share of the power that each user is to get.
     *
     * @return ω
     */
    double[] shares();

    /**
     * Each user's noise over the power that it would receive from one antenna that sends P.
     *
     * @return σ²/(β·P); 0 without noise
     */
    double[] noise();

    /**
     * The nominal power into all amplifiers together.
     *
     * @return P in watts
     */
    double powerW();

    /**
     * The back-off. A beam of total power 1 drives antenna m at u = M·|v_m|²/Ψ.
     *
     * @return Ψ as a ratio
     */
    double backOff();

    /**
     * The memoryless curve that stands for the front end.
     *
     * @return the amplifier
     */
    Amplifier amplifier();
}
