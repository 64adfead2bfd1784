package org.headroom.internal.signal.precoding;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;

/**
 * What the transmitter knows of one subcarrier's channel h: √(1−δ)·h + √δ·w, with w ~ CN(0, 1).
 *
 * <p>That is the MMSE estimate ĥ scaled to unit variance. Under Rayleigh fading h = ĥ + e, with e independent of ĥ
 * and of variance δ. The Gram matrix is computed on demand, once for all precoders.
 */
public final class ChannelEstimate {
    private final Kernels kernels;
    private final Doubles csiError;
    private final Csi csi;
    private final boolean perfect;
    private final boolean white;
    private final ComplexRows noisy;
    private final ComplexRows noise;
    private final double[] noiseShares;
    private double[] gram = {};
    private double[] preciseGram = {};
    private ComplexRows channel;
    private int realization;
    private int subcarrier;
    private boolean hasGram;
    private boolean hasPreciseGram;

    /** {@code white} is whether the channel's entries are independent and Gaussian. */
    public ChannelEstimate(Csi csi, int antennas, boolean white, Kernels kernels) {
        this.white = white;
        this.csi = csi;
        this.kernels = kernels;
        csiError = csi.estimationError();
        int users = csiError.size();
        perfect = csi.isPerfect();
        noisy = new ComplexRows(perfect ? 0 : users, antennas);
        noise = new ComplexRows(perfect ? 0 : users, antennas);
        channel = noisy;
        noiseShares = new double[users];
    }

    int realization() {
        return realization;
    }

    int subcarrier() {
        return subcarrier;
    }

    /** Moves on to another subcarrier, of this realisation if the channel is a file's. */
    public void observe(ComplexRows trueChannel, int inRealization, int onSubcarrier, RandomStream random) {
        observe(trueChannel, trueChannel, inRealization, onSubcarrier, random);
    }

    /** The same, where the estimate was made of the channel as it was {@code earlier}. */
    public void observe(
            ComplexRows trueChannel, ComplexRows earlier, int inRealization, int onSubcarrier, RandomStream random) {
        realization = inRealization;
        subcarrier = onSubcarrier;
        channel = trueChannel;
        hasGram = false;
        hasPreciseGram = false;
        if (!csi.pilots().isEmpty()) {
            hearTogether(earlier, random);
        } else if (!perfect && csiError.max() == 0) {
            noisy.copyFrom(earlier);
        } else if (!perfect) {
            kernels.gaussians(random, noise);
            noisy.clear();
            for (int k = 0; k < users(); k++) {
                kernels.addScaled(earlier, k, Math.sqrt(1 - csiError.get(k)), 0, noisy, k);
                kernels.addScaled(noise, k, Math.sqrt(csiError.get(k)), 0, noisy, k);
            }
        }
    }

    /** Users on one pilot add up at the site, each with the share 1 − δ of what it hears. So they all get one estimate. */
    private void hearTogether(ComplexRows earlier, RandomStream random) {
        kernels.gaussians(random, noise);
        noisy.clear();
        Arrays.fill(noiseShares, 1);
        for (int k = 0; k < users(); k++) {
            kernels.addScaled(earlier, k, Math.sqrt(1 - csiError.get(k)), 0, noisy, csi.pilotOf(k));
            noiseShares[csi.pilotOf(k)] -= 1 - csiError.get(k);
        }
        for (int k = 0; k < users(); k++) {
            if (csi.pilotOf(k) == k) {
                kernels.addScaled(noise, k, Math.sqrt(Math.max(0, noiseShares[k])), 0, noisy, k);
            } else {
                noisy.copyRow(k, noisy, csi.pilotOf(k));
            }
        }
    }

    int users() {
        return csiError.size();
    }

    int antennas() {
        return noisy.columns();
    }

    boolean isWhite() {
        return white;
    }

    /** Ĥᴴ·weights, summed in double precision, for weights so large that they nearly cancel. */
    void preciseAdjoint(double[] weights, ComplexRows out, int row) {
        ComplexRows h = matrix();
        for (int m = 0; m < h.columns(); m++) {
            double re = 0;
            double im = 0;
            for (int k = 0; k < h.rows(); k++) {
                re += h.re(k, m) * weights[2 * k] + h.im(k, m) * weights[2 * k + 1];
                im += h.re(k, m) * weights[2 * k + 1] - h.im(k, m) * weights[2 * k];
            }
            out.set(row, m, re, im);
        }
    }

    boolean isPerfect() {
        return perfect;
    }

    ComplexRows channel() {
        return channel;
    }

    public ComplexRows matrix() {
        return perfect ? channel : noisy;
    }

    /** The upper triangle of ĤĤᴴ, summed in single precision. */
    double[] gram() {
        if (!hasGram) {
            gram = gram.length == 0 ? new double[2 * users() * users()] : gram;
            kernels.gram(matrix(), gram);
            hasGram = true;
        }
        return gram;
    }

    /** The same summed in double precision, for the rare ill-conditioned channel. */
    double[] preciseGram() {
        preciseGram = preciseGram.length == 0 ? new double[2 * users() * users()] : preciseGram;
        ComplexRows h = matrix();
        for (int i = 0; !hasPreciseGram && i < users(); i++) {
            for (int j = i; j < users(); j++) {
                double re = 0;
                double im = 0;
                for (int m = 0; m < h.columns(); m++) {
                    re += (double) h.re(i, m) * h.re(j, m) + (double) h.im(i, m) * h.im(j, m);
                    im += (double) h.im(i, m) * h.re(j, m) - (double) h.re(i, m) * h.im(j, m);
                }
                preciseGram[2 * (i * users() + j)] = re;
                preciseGram[2 * (i * users() + j) + 1] = im;
            }
        }
        hasPreciseGram = true;
        return preciseGram;
    }

    int streams() {
        return users();
    }
}
