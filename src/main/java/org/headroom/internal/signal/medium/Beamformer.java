package org.headroom.internal.signal.medium;

import java.util.function.Supplier;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.headroom.internal.signal.precoding.BandBeams;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Beams;
import org.headroom.internal.signal.waveform.Steering;
import org.jspecify.annotations.Nullable;

/** The beams of one precoder, from a channel matrix. */
final class Beamformer implements Steering {
    private final Beams beams;
    private final @Nullable BandBeams band;
    private final double[] scales;
    private final double[] ownGains;

    private final boolean instantaneous;
    private final double[] powers;
    private final Doubles meanChannels;

    /** Empty unless the power of each beam at each user is needed. */
    private final double[] crossGains;

    private boolean singular;

    /** {@code means} is asked only if it is needed. {@code leaks} is whether {@link #leak} is. */
    Beamformer(
            BeamRule precoding,
            ChannelEstimate estimate,
            @Nullable BandBeams band,
            boolean leaks,
            Supplier<BeamMeans> means,
            Kernels kernels) {
        this.band = band;
        int users = precoding.csiError().size();
        beams = precoding.open(estimate, kernels);
        instantaneous = precoding.instantaneous();
        scales = new double[users];
        crossGains = new double[leaks ? users * users : 0];
        meanChannels = precoding.meanGainKnown() ? means.get().meanChannels() : Doubles.EMPTY;
        ownGains = new double[2 * users];
        powers = precoding.powersBefore(() -> means.get().powers());
        normalize();
    }

    @Override
    public void lookAt(int subcarrier) {
        if (band != null && band.describe(subcarrier, ownGains, powers) && instantaneous) {
            normalize();
        }
    }

    Beams beams() {
        return beams;
    }

    void collect(int subcarriers) {
        beams.collect(subcarriers);
    }

    void update() {
        singular = !beams.update();
        if (!singular) {
            beams.ownGains(ownGains);
            if (crossGains.length > 0) {
                beams.crossGains(crossGains);
            }
            if (instantaneous) {
                beams.powers(powers);
                normalize();
            }
        }
    }

    @Override
    public boolean isSingular() {
        return singular;
    }

    @Override
    public double scale(int user) {
        return scales[user];
    }

    @Override
    public double[] ownGains() {
        return ownGains;
    }

    @Override
    public Doubles assumedGains() {
        return meanChannels;
    }

    @Override
    public double leak(int user, Doubles amplitudes) {
        return leak(user, amplitudes, crossGains);
    }

    /** Over a channel on which the beams have these gains. */
    double leak(int user, Doubles amplitudes, double[] gains) {
        double sum = 0;
        for (int j = 0; gains.length > 0 && j < scales.length; j++) {
            double amplitude = j == user ? 0 : amplitudes.get(j) * scales[j];
            sum += amplitude * amplitude * gains[j * scales.length + user];
        }
        return sum;
    }

    @Override
    public void steer(double[] weights, ComplexRows spectrum, int subcarrier, double[] clean) {
        beams.steer(weights, spectrum, subcarrier);
        beams.receive(spectrum, subcarrier, clean, subcarrier * weights.length);
    }

    @Override
    public boolean takesBands() {
        return band != null && band.isFactorised();
    }

    @Override
    public boolean steerBand(ComplexRows spectrum, double[] clean) {
        return band != null && band.steer(clean, spectrum);
    }

    private void normalize() {
        for (int k = 0; k < scales.length; k++) {
            scales[k] = powers[k] > 0 ? 1 / Math.sqrt(powers[k]) : 0;
        }
    }
}
