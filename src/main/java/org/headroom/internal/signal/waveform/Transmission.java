package org.headroom.internal.signal.waveform;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.transforms.LimiterPass;
import org.headroom.internal.signal.ofdm.Modem;
import org.headroom.internal.signal.precoding.Schedule;

/** One OFDM symbol of one site's antennas, ahead of their front ends. Operating points that differ only after it share it. */
public final class Transmission {
    private final ComplexRows spectrum;
    private final IdealReception ideal;
    private final Schedule schedule;
    private final WaveformSource waveform;
    private double power;
    private int singularSubcarriers;

    public Transmission(WaveformSource waveform, Schedule schedule, ComplexRows spectrum, IdealReception ideal) {
        this.waveform = waveform;
        this.schedule = schedule;
        this.spectrum = spectrum;
        this.ideal = ideal;
    }

    public IdealReception ideal() {
        return ideal;
    }

    /** x: a row per subcarrier, a column per antenna. */
    public ComplexView spectrum() {
        return spectrum;
    }

    /** Σ|x|². */
    public double power() {
        return power;
    }

    public int singularSubcarriers() {
        return singularSubcarriers;
    }

    public void start() {
        singularSubcarriers = 0;
    }

    /** Returns false if these subcarriers have to be formed one by one. */
    public boolean formBand(int first, int end) {
        return waveform.formBand(first, end, spectrum, ideal);
    }

    /** A subcarrier for which the source has no signal stays silent. */
    public void form(int subcarrier) {
        if (!waveform.form(subcarrier, spectrum, ideal)) {
            int values = ideal.clean.length / spectrum.rows();
            singularSubcarriers++;
            spectrum.clearRow(subcarrier);
            ideal.clear(subcarrier * values, (subcarrier + 1) * values);
        }
    }

    /** After the last subcarrier. */
    public void finish(Kernels kernels) {
        power = kernels.energy(spectrum, 0, spectrum.rows());
        schedule.keepOwn(ideal.clean);
        schedule.keepOwn(ideal.ownGains);
        ideal.finish(schedule);
    }

    /** Takes a block of 16 antennas to samples. */
    public void modulate(Modem modem, int firstAntenna, ComplexRows block) {
        modem.modulate(spectrum, firstAntenna, block);
    }

    public boolean mayGiveSamples() {
        return waveform.mayGiveSamples();
    }

    /** Writes what 16 antennas send to a block, and returns true, if the source designed samples. The spectrum is then their part in the band. */
    public boolean takeSamples(int firstAntenna, ComplexRows block) {
        ComplexView samples = waveform.samples().orElse(null);
        for (int t = 0; samples != null && t < block.rows(); t++) {
            block.copyBlock(t, 0, samples, t, firstAntenna);
        }
        return samples != null;
    }

    public void limit(Modem modem, LimiterPass.Limiter[] limiters, ComplexRows block) {
        modem.limit(spectrum, limiters, block);
    }
}
