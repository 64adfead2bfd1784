package org.headroom.internal.link;

import static org.headroom.internal.numeric.ComplexRows.LANES;

import java.util.Arrays;
import org.headroom.internal.amplifier.Amplification;
import org.headroom.internal.amplifier.Pivot;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.ErrorSums;
import org.headroom.internal.numeric.KernelChoice;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.numeric.RandomStream;
import org.headroom.internal.numeric.Units;
import org.headroom.internal.ofdm.Modem;

/** One operating point's part of a trial: from the amplifiers' input to its sums. */
final class Branch {
    final OperatingPoint point;
    final Transmission transmission;
    final Pivot pivot;
    final Doubles noise;
    final ErrorSums errors = new ErrorSums();

    /** The amplifiers' error, output − pivot·input, on the subcarriers in use. */
    final ComplexRows errorSpectrum;

    /** r − pivot·clean, laid out as {@link Transmission#clean}. */
    final double[] received;

    /** The samples before the amplifiers, a column per antenna; without rows unless something needs them. */
    final ComplexRows input;

    /** The same after the amplifiers. */
    final ComplexRows output;

    private final LinkSetup setup;
    private final Kernels kernels;
    private final Amplification amplification;
    private final float[][] drives;
    private final double[] terms = new double[Reception.TERMS];
    private final double[] pool = new double[Reception.TERMS];

    Branch(
            LinkSetup setup,
            OperatingPoint point,
            Transmission transmission,
            Amplification amplification,
            Doubles noise,
            boolean keepsWaveform,
            Kernels kernels) {
        this.setup = setup;
        this.point = point;
        this.transmission = transmission;
        this.amplification = amplification;
        this.noise = noise;
        this.kernels = kernels;
        pivot = point.pivot();
        errorSpectrum = new ComplexRows(setup.grid().subcarriers(), setup.antennas());
        received = new double[transmission.clean.length];
        input = new ComplexRows(keepsWaveform ? setup.grid().fftSize() : 0, setup.antennas());
        output = new ComplexRows(input.rows(), setup.antennas());
        drives = drives(setup, point);
    }

    /** u = |y|²·M/Ψ at the nominal power, over each antenna's own saturation, which the seed fixes. */
    private static float[][] drives(LinkSetup setup, OperatingPoint point) {
        ComplexRows normals = new ComplexRows(1, setup.antennas());
        if (point.saturationSpreadDb() > 0) {
            KernelChoice.portable()
                    .gaussians(new RandomStream(setup.seed()).restart(RandomStream.Purpose.SATURATION, 0, 0), normals);
        }
        float[][] drives = new float[ComplexRows.padded(setup.antennas()) / LANES][LANES];
        for (int m = 0; m < setup.antennas(); m++) {
            double saturation = Units.ratio(point.saturationSpreadDb() * Math.sqrt(2) * normals.re(0, m));
            drives[m / LANES][m % LANES] = (float) (setup.antennas() / (point.backOff() * saturation));
        }
        return drives;
    }

    /** Amplifies one block of antennas and takes the error back to the subcarriers. */
    void amplify(ComplexRows block, int firstAntenna, ComplexRows error, Modem modem) {
        double before = errors.power;
        amplification.distort(block, drives[firstAntenna / LANES], pivot, error, errors);
        keepWaveform(block, firstAntenna, error);
        if (errors.power == before) {
            errorSpectrum.clearBlock(firstAntenna);
        } else {
            modem.demodulate(error, errorSpectrum, firstAntenna);
        }
    }

    private void keepWaveform(ComplexRows block, int firstAntenna, ComplexRows error) {
        int count = Math.min(LANES, setup.antennas() - firstAntenna);
        for (int t = 0; t < input.rows(); t++) {
            for (int lane = 0; lane < count; lane++) {
                double re = block.re(t, lane);
                double im = block.im(t, lane);
                input.set(t, firstAntenna + lane, re, im);
                output.set(
                        t,
                        firstAntenna + lane,
                        pivot.re() * re - pivot.im() * im + error.re(t, lane),
                        pivot.re() * im + pivot.im() * re + error.im(t, lane));
            }
        }
    }

    /** Sums the antennas' errors at every user. */
    void receive(ComplexRows channel, int subcarrier) {
        kernels.multiply(channel, errorSpectrum, subcarrier, received, 2 * subcarrier * setup.users());
    }

    void addTo(double[] sums) {
        int samples = setup.grid().fftSize();
        sums[Layout.TRIALS]++;
        sums[Layout.SINGULAR] += transmission.singularSubcarriers;
        sums[Layout.CLIPPED] += errors.clipped;
        terms[Emission.INPUT] = transmission.power;
        terms[Emission.ERROR] = errors.power / samples;
        terms[Emission.CROSS_RE] = errors.crossRe / samples;
        terms[Emission.CROSS_IM] = errors.crossIm / samples;
        terms[Emission.IN_BAND_ERROR] = kernels.energy(errorSpectrum, 0, errorSpectrum.rows());
        Moments.add(terms, Emission.TERMS, sums, Layout.EMISSION);
        Arrays.fill(pool, 0);
        for (int k = 0; k < setup.users(); k++) {
            collectTerms(k);
            Reception.add(terms, sums, k);
            for (int i = 0; point.shares().get(k) > 0 && i < pool.length; i++) {
                pool[i] += terms[i];
            }
        }
        Reception.add(pool, sums, setup.users());
    }

    private void collectTerms(int user) {
        double[] clean = transmission.clean;
        double error = 0;
        double crossRe = 0;
        double crossIm = 0;
        for (int at = 2 * user; at < clean.length; at += 2 * setup.users()) {
            error += Units.squared(received[at], received[at + 1]);
            crossRe += received[at] * clean[at] + received[at + 1] * clean[at + 1];
            crossIm += received[at + 1] * clean[at] - received[at] * clean[at + 1];
        }
        System.arraycopy(transmission.linearTerms[user], 0, terms, 0, Reception.ERROR);
        terms[Reception.ERROR] = error;
        terms[Reception.CROSS_RE] = crossRe;
        terms[Reception.CROSS_IM] = crossIm;
        terms[Reception.NOISE] = noise.get(user);
    }
}
