package org.headroom.internal.signal.waveform;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;

/** Sends each stream's symbols along its beam, at the amplitude of its share. */
public final class LinearBeams implements WaveformSource {
    private final Steering steering;
    private final Doubles amplitudes;
    private final double[] weights;

    /** Each stream has so many subcarriers. */
    public LinearBeams(Steering steering, Doubles shares, int subcarriers) {
        this.steering = steering;
        amplitudes = shares.map(share -> Math.sqrt(share / subcarriers));
        weights = new double[2 * shares.size()];
    }

    @Override
    public boolean form(int subcarrier, ComplexRows spectrum, IdealReception ideal) {
        if (steering.isSingular()) {
            return false;
        }
        weigh(subcarrier, ideal, weights, 0);
        steering.steer(weights, spectrum, subcarrier, ideal.clean);
        return true;
    }

    @Override
    public boolean formBand(int first, int end, ComplexRows spectrum, IdealReception ideal) {
        if (!steering.takesBands()) {
            return false;
        }
        for (int n = first; n < end; n++) {
            steering.lookAt(n);
            weigh(n, ideal, ideal.clean, n * weights.length);
        }
        return steering.steerBand(spectrum, ideal.clean);
    }

    /** Writes the weights of the beams, and notes the gain with which each stream's own symbol arrives. */
    private void weigh(int subcarrier, IdealReception ideal, double[] out, int offset) {
        ComplexView symbols = ideal.symbols().values();
        double[] ownGains = ideal.ownGains;
        int start = subcarrier * weights.length;
        double[] gains = steering.ownGains();
        for (int k = 0; k < amplitudes.size(); k++) {
            double amplitude = amplitudes.get(k) * steering.scale(k);
            out[offset + 2 * k] = amplitude * symbols.re(subcarrier, k);
            out[offset + 2 * k + 1] = amplitude * symbols.im(subcarrier, k);
            ownGains[start + 2 * k] = amplitude * gains[2 * k];
            ownGains[start + 2 * k + 1] = amplitude * gains[2 * k + 1];
        }
        for (int k = 0, at = start; ideal.beamPowers.length > 0 && k < amplitudes.size(); k++, at += 2) {
            ideal.beamPowers[at] = Units.squared(ownGains[at], ownGains[at + 1]);
            ideal.beamPowers[at + 1] = steering.leak(k, amplitudes);
        }
        Doubles assumed = steering.assumedGains();
        for (int i = 0; i < assumed.size(); i++) {
            ownGains[start + i] = amplitudes.get(i / 2) * assumed.get(i);
        }
    }
}
