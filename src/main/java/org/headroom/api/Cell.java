package org.headroom.api;

/** One drop as an allocator sees it. Immutable. Users count from 0. */
public final class Cell {
    private final int antennas;
    private final double[] pathGains;
    private final double noisePowerW;
    private final double saturationPowerW;

    /**
     * Describes a drop.
     *
     * @param antennas M
     * @param pathGains β of each user, as a ratio of powers
     * @param noisePowerW σ² over the whole band
     * @param saturationPowerW P_max of one amplifier
     */
    public Cell(int antennas, double[] pathGains, double noisePowerW, double saturationPowerW) {
        this.antennas = antennas;
        this.pathGains = pathGains.clone();
        this.noisePowerW = noisePowerW;
        this.saturationPowerW = saturationPowerW;
    }

    /** {@return M} */
    public int antennas() {
        return antennas;
    }

    /** {@return K} */
    public int users() {
        return pathGains.length;
    }

    /** {@return a copy of the mean channel gains β, as ratios of powers} */
    public double[] pathGains() {
        return pathGains.clone();
    }

    /** {@return σ² over the whole band, in watts} */
    public double noisePowerW() {
        return noisePowerW;
    }

    /** {@return P_max of one amplifier, in watts} */
    public double saturationPowerW() {
        return saturationPowerW;
    }

    /** {@return M·P_max, the total power at a back-off of 0 dB, in watts} */
    public double fullPowerW() {
        return antennas * saturationPowerW;
    }
}
