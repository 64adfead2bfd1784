package org.headroom.internal.signal.transmitter;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.List;
import java.util.Objects;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.transforms.LimiterPass;
import org.headroom.internal.signal.amplifier.SoftLimiter;
import org.headroom.internal.signal.frontend.Chain;
import org.headroom.internal.signal.frontend.Occasion;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Sampling;
import org.headroom.internal.signal.model.Slot;
import org.headroom.internal.signal.ofdm.Modem;
import org.headroom.internal.signal.waveform.IdealReception;
import org.headroom.internal.signal.waveform.Transmission;
import org.jspecify.annotations.Nullable;

/** One site's front ends at one operating point, and what they put out in the current trial. */
public final class Emitter implements Broadcast {
    private final OperatingPoint point;
    private final Transmission transmission;
    private final Chain chain;
    private final @Nullable PeakSampler sampler;
    private final @Nullable Emitter previous;
    private final ErrorSums errors = new ErrorSums();

    /** Without rows for a previous symbol, of which only the samples are heard. */
    private final ComplexRows errorSpectrum;

    private final ComplexRows input;
    private final ComplexRows output;
    private final Kernels kernels;
    private @Nullable LeakageMeter meter;

    /** A block of the samples that the waveform designed; without rows if it designs none. */
    private final ComplexRows designed;

    private final boolean keepsAmplifierInput;
    private final List<Emitter> alone = List.of(this);

    Emitter(
            LinkSetup setup,
            OperatingPoint point,
            Transmission transmission,
            Chain chain,
            boolean keepsWaveform,
            @Nullable Emitter previous,
            ComplexRows errorSpectrum) {
        this.previous = previous;
        this.point = point;
        this.transmission = transmission;
        this.chain = chain;
        kernels = chain.kernels();
        sampler = point.sampling() == Sampling.IMPORTANCE && !point.isLinear()
                ? new PeakSampler(setup, point, chain)
                : null;
        this.errorSpectrum = errorSpectrum;
        designed = new ComplexRows(transmission.mayGiveSamples() ? setup.grid().fftSize() : 0, LANES);
        keepsAmplifierInput = setup.needs().contains(Need.AMPLIFIER_INPUT);
        output = new ComplexRows(keepsWaveform ? setup.grid().fftSize() : 0, setup.antennas());
        input = new ComplexRows(setup.needs().contains(Need.WAVEFORM) ? output.rows() : 0, setup.antennas());
    }

    @Override
    public IdealReception ideal() {
        return transmission.ideal();
    }

    @Override
    public List<Emitter> sites() {
        return alone;
    }

    @Override
    public double inputPower() {
        return transmission.power();
    }

    @Override
    public int singularSubcarriers() {
        return transmission.singularSubcarriers();
    }

    public OperatingPoint point() {
        return point;
    }

    @Override
    public double inBandErrorPower() {
        return kernels.energy(errorSpectrum, 0, errorSpectrum.rows());
    }

    public Transmission transmission() {
        return transmission;
    }

    /** These front ends one symbol earlier; there only where taps are late. */
    public Emitter previous() {
        return Objects.requireNonNull(previous);
    }

    @Override
    public ErrorSums errors() {
        return errors;
    }

    public ComplexView errorSpectrum() {
        return errorSpectrum;
    }

    public ComplexView input() {
        return input;
    }

    public ComplexView output() {
        return output;
    }

    /** Whether it sends the precoded symbol as it is, and so can share its samples with other operating points. */
    boolean isPlain() {
        return sampler == null;
    }

    /** Whether it is a soft limiter alone, of which only the error on the subcarriers is wanted. */
    boolean isBareLimiter() {
        return point.amplifier() instanceof SoftLimiter
                && point.frontEnd().stages().isEmpty()
                && output.rows() == 0
                && meter == null
                && designed.rows() == 0;
    }

    LimiterPass.Limiter asLimiter() {
        return new LimiterPass.Limiter(
                Doubles.generate(errorSpectrum.columns(), m -> 1 / Math.sqrt(chain.drive(m))),
                point.pivot().re(),
                errorSpectrum,
                errors);
    }

    void attach(LeakageMeter.Tools tools) {
        meter = new LeakageMeter(tools, errorSpectrum.columns());
    }

    /** After the symbol's last antenna. */
    void finish() {
        if (meter != null) {
            meter.finish(transmission.spectrum(), errorSpectrum, point.pivot());
        }
    }

    /** With {@link Need#LEAKAGE}. */
    public LeakageMeter leakage() {
        return Objects.requireNonNull(meter);
    }

    public double weight() {
        return sampler == null ? 1 : sampler.weight();
    }

    public boolean isTilted() {
        return sampler != null && sampler.isTilted();
    }

    /** Before a trial's samples. A previous symbol draws under the complement of the present one's number. */
    void turnTo(int site, int drop, long trial) {
        long draw = Slot.draw(trial, ideal().symbol());
        chain.turnTo(new Occasion(site, drop, trial, ideal().symbol(), errorSpectrum.rows() == 0 ? ~draw : draw));
    }

    /** Before the first block of a symbol that is sent as it is. */
    void start(Modem modem) {
        chain.start((antenna, block) -> {
            if (!transmission.takeSamples(antenna, block)) {
                transmission.modulate(modem, antenna, block);
            }
        });
    }

    /** The factor that turns an antenna's |y|² into its power over saturation. */
    public double drive(int antenna) {
        return chain.drive(antenna);
    }

    /** Modulates and amplifies a version of the symbol that is likely to have a peak. */
    void sendWithPeak(int drop, long trial, ComplexRows block, ComplexRows error, Modem modem) {
        PeakSampler peaks = Objects.requireNonNull(sampler);
        ComplexRows spectrum = peaks.provoke(transmission.spectrum(), drop, Slot.draw(trial, ideal().symbol()));
        chain.start((antenna, samples) -> modem.modulate(spectrum, antenna, samples));
        for (int antenna = 0; antenna < spectrum.columns(); antenna += LANES) {
            modem.modulate(spectrum, antenna, block);
            peaks.observe(block, antenna);
            amplify(block, antenna, error, modem);
        }
        peaks.restore(errorSpectrum);
    }

    /** Amplifies one block of antennas and takes the error back to the subcarriers. The first block starts a symbol. */
    void amplify(ComplexRows block, int firstAntenna, ComplexRows error, Modem modem) {
        if (firstAntenna == 0) {
            errors.clear();
        }
        double before = errors.power;
        ComplexRows sent = designed.rows() > 0 && transmission.takeSamples(firstAntenna, designed) ? designed : block;
        chain.distort(block, sent, firstAntenna, error, errors);
        keepWaveform(block, keepsAmplifierInput ? chain.amplifierInput() : sent, firstAntenna, error);
        if (meter != null) {
            meter.take(error, firstAntenna);
        }
        if (errors.power == before || errorSpectrum.rows() == 0) {
            errorSpectrum.clearBlock(firstAntenna);
        } else {
            modem.demodulate(error, errorSpectrum, firstAntenna);
        }
    }

    private void keepWaveform(ComplexRows block, ComplexView before, int firstAntenna, ComplexRows error) {
        for (int t = 0; t < input.rows(); t++) {
            input.copyBlock(t, firstAntenna, before, t, 0);
        }
        if (output.rows() > 0) {
            kernels.addScaled(block, point.pivot().re(), point.pivot().im(), error, output, firstAntenna);
        }
    }
}
