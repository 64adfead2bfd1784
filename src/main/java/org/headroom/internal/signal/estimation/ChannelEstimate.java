package org.headroom.internal.signal.estimation;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;

/** What a site knows of one subcarrier's channel. The Gram matrix is computed on demand, once for all precoders. */
public final class ChannelEstimate {
    private final Kernels kernels;
    private final int users;
    private final Estimator estimator;
    private final boolean perfect;
    private final boolean white;
    private final ComplexRows noisy;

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

        this.kernels = kernels;
        users = csi.estimationError().size();
        estimator = Estimator.of(csi, antennas, kernels);
        perfect = csi.isPerfect();
        noisy = new ComplexRows(perfect ? 0 : users, antennas);

        channel = noisy;
    }

    public int realization() {
        return realization;
    }

    public int subcarrier() {
        return subcarrier;
    }

    /** Moves on to another subcarrier, of this realisation if the channel is a file's. */
    public void observe(ComplexRows trueChannel, int inRealization, int onSubcarrier, RandomStream random) {
        observe(trueChannel, trueChannel, inRealization, onSubcarrier, random);
    }

    /** Moves on to another subcarrier, whose estimate was made of the channel as it was {@code earlier}. */
    public void observe(
            ComplexRows trueChannel, ComplexRows earlier, int inRealization, int onSubcarrier, RandomStream random) {
        realization = inRealization;
        subcarrier = onSubcarrier;
        channel = trueChannel;
        hasGram = false;
        hasPreciseGram = false;
        if (!perfect) {
            estimator.estimate(earlier, random, noisy);
        }
    }

    public int users() {
        return users;
    }

    public int antennas() {
        return noisy.columns();
    }

    public boolean isWhite() {
        return white;
    }

    /** Ĥᴴ·weights, summed in double precision, for weights so large that they nearly cancel. */
    public void preciseAdjoint(double[] weights, ComplexRows out, int row) {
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

    public boolean isPerfect() {
        return perfect;
    }

    public ComplexRows channel() {
        return channel;
    }

    public ComplexRows matrix() {
        return perfect ? channel : noisy;
    }

    /** The upper triangle of ĤĤᴴ, summed in single precision. */
    public double[] gram() {
        if (!hasGram) {
            gram = gram.length == 0 ? new double[2 * users() * users()] : gram;
            kernels.gram(matrix(), gram);
            hasGram = true;
        }
        return gram;
    }

    /** The Gram matrix summed in double precision, for the rare ill-conditioned channel. */
    public double[] preciseGram() {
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
}
