package org.headroom.internal.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.internal.modulation.Symbols;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Units;
import org.headroom.internal.ofdm.Modem;

/**
 * One precoded OFDM symbol, and what it would give through ideal amplifiers. Operating points that differ only after
 * the precoder share it. Received values are interleaved, by subcarrier and then user.
 */
final class Transmission {
    /** x: a row per subcarrier, a column per antenna. */
    final ComplexRows spectrum;

    /** All users' terms together. */
    final double[] clean;

    /** The factor with which a user's own symbol arrives. */
    final double[] ownGains;

    /** Per user, this trial's first three {@link Reception} terms. */
    final double[][] linearTerms;

    final List<Branch> branches = new ArrayList<>();

    /** Σ|x|². */
    double power;

    int singularSubcarriers;

    private final Beamformer beamformer;
    private final Doubles amplitudes;
    private final double[] weights;

    Transmission(LinkSetup setup, Beamformer beamformer, Doubles shares) {
        this.beamformer = beamformer;
        int subcarriers = setup.grid().subcarriers();
        amplitudes = shares.map(share -> Math.sqrt(share / subcarriers));
        spectrum = new ComplexRows(subcarriers, setup.antennas());
        clean = new double[2 * subcarriers * setup.users()];
        ownGains = new double[clean.length];
        linearTerms = new double[setup.users()][3];
        weights = new double[2 * setup.users()];
    }

    void clear() {
        singularSubcarriers = 0;
        for (double[] terms : linearTerms) {
            Arrays.fill(terms, 0);
        }
    }

    /** A subcarrier on which the precoder does not exist stays silent. */
    void precode(Symbols symbols, int subcarrier) {
        int start = subcarrier * weights.length;
        if (beamformer.isSingular()) {
            singularSubcarriers++;
            spectrum.clearRow(subcarrier);
            Arrays.fill(clean, start, start + weights.length, 0);
            Arrays.fill(ownGains, start, start + weights.length, 0);
            return;
        }
        for (int k = 0; k < amplitudes.size(); k++) {
            double amplitude = amplitudes.get(k) * beamformer.scales[k];
            weights[2 * k] = amplitude * symbols.re(subcarrier, k);
            weights[2 * k + 1] = amplitude * symbols.im(subcarrier, k);
            ownGains[start + 2 * k] = amplitude * beamformer.ownGains[2 * k];
            ownGains[start + 2 * k + 1] = amplitude * beamformer.ownGains[2 * k + 1];
        }
        beamformer.beams.steer(weights, spectrum, subcarrier);
        beamformer.beams.receive(spectrum, subcarrier, clean, start);
        addLinearTerms(start);
    }

    /** Drives every operating point's amplifiers with one block of samples. */
    void amplify(ComplexRows block, int firstAntenna, ComplexRows error, Modem modem) {
        for (int i = 0; i < branches.size(); i++) {
            branches.get(i).amplify(block, firstAntenna, error, modem);
        }
    }

    private void addLinearTerms(int start) {
        double[] gains = beamformer.ownGains;
        for (int i = 0; i < weights.length; i += 2) {
            double ownRe = gains[i] * weights[i] - gains[i + 1] * weights[i + 1];
            double ownIm = gains[i] * weights[i + 1] + gains[i + 1] * weights[i];
            double[] terms = linearTerms[i / 2];
            terms[Reception.OWN] += Units.squared(ownRe, ownIm);
            terms[Reception.LEAK] += Units.squared(clean[start + i] - ownRe, clean[start + i + 1] - ownIm);
            terms[Reception.CLEAN] += Units.squared(clean[start + i], clean[start + i + 1]);
        }
    }
}
