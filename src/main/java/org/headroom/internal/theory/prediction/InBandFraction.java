package org.headroom.internal.theory.prediction;

import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.transforms.Fourier;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * η: the share of an amplifier's distortion that falls on the subcarriers in use, for a Gaussian input.
 *
 * <p>The product of order 2n+1 has the power |E[u·G·L¹_n(u)]|²/(n+1), where L¹_n is a Laguerre polynomial, and the in-
 * band share (N_U/N)·Σ_t |ρ[t]|^(2n+2), where ρ is the signal's normalised autocorrelation. The products are
 * uncorrelated. 512 of them are summed, and what power is left gets the share of the last.
 */
public final class InBandFraction {
    static final int ORDERS = 512;

    /** The in-band share of each order n ≥ 1, whose autocorrelation is ρ·|ρ|^2n. */
    private final double[] shares = new double[ORDERS];

    public InBandFraction(Grid grid) {
        double[] band = new double[2 * grid.fftSize()];
        for (int bin : grid.bins()) {
            band[2 * bin] = 1.0 / grid.subcarriers();
        }
        Fourier.doublePlan(grid.fftSize()).complexInverse(band, false);
        for (int t = 0; t < band.length; t += 2) {
            double correlation = Math.min(1, Units.squared(band[t], band[t + 1]));
            double term = correlation * correlation / grid.oversampling();
            for (int n = 0; n < ORDERS && term > 1e-18; n++) {
                shares[n] += term;
                term *= correlation;
            }
        }
    }

    /** The in-band share of the distortion of one order, from 1. */
    double share(int order) {
        return shares[order - 1];
    }

    /** At the back-off Ψ. What the series leaves out gets the last order's share. */
    public double of(AmplifierModel amplifier, double backOff) {
        Envelope envelope = new Envelope(amplifier, backOff);
        double total = envelope.bussgang().distortion();
        double last = shares[ORDERS - 1];
        if (!(total > 1e-200)) {
            return last;
        }
        double[] powers = envelope.orderPowers(ORDERS);
        return last
                + Doubles.generate(ORDERS, n -> powers[n] * (shares[n] - last)).sum() / total;
    }
}
