package org.headroom.internal.signal.link;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.signal.channel.Bands;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.medium.BeamMeans;
import org.headroom.internal.signal.medium.ChannelMatrices;
import org.headroom.internal.signal.medium.LateTaps;
import org.headroom.internal.signal.model.Cancellation;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.signal.model.Sampling;
import org.headroom.internal.signal.precoding.PrecoderModel;

/**
 * Roughly how many nanoseconds of one core each part of a trial takes, from profiles of the SIMD kernels. No result depends on
 * it; {@code validation/benchmark.py --estimates} holds it against real runs.
 */
public final class Timing {
    private final LinkSetup setup;

    /** 0 if the channel is not interpolated. */
    private final int nodes;

    public Timing(LinkSetup setup) {
        this.setup = setup;
        nodes = Bands.of(setup.channel(), setup.grid())
                .map(bands -> bands.count() * Interpolation.TERMS)
                .orElse(0);
    }

    /** A product of two rows of antennas. */
    public double dotProduct() {
        return 5 + ComplexRows.padded(setup.antennas()) / 10.0;
    }

    private double values() {
        return (double) setup.grid().subcarriers() * setup.streams();
    }

    private double entries() {
        return values() * ComplexRows.padded(setup.antennas());
    }

    private double samples() {
        return (double) setup.grid().fftSize() * ComplexRows.padded(setup.antennas());
    }

    private boolean isReduced() {
        return setup.method() == Method.REDUCED;
    }

    private boolean isExplicit() {
        return setup.method() == Method.EXPLICIT;
    }

    /** With late taps, everything at the transmitter is done twice for each symbol. */
    private int symbols() {
        return setup.slot().sent() * (setup.lateTaps().isEmpty() ? 1 : 2);
    }

    /** Drawing the data and the channel. */
    public double draw() {
        return 2000
                + 5 * values() * setup.slot().sent()
                + (isReduced()
                        ? 2 * (entries() / setup.streams() + values())
                        : channel(nodes > 0 ? nodes : setup.grid().subcarriers()))
                // Each later instant mixes about four draws, and is multiplied by every beam.
                + (setup.slot().instants() - 1) * (4 * channel(setup.grid().subcarriers()) + values() * dotProduct());
    }

    /** One channel, on this many subcarriers. */
    private double channel(int subcarriers) {
        boolean twice = subcarriers == setup.grid().subcarriers()
                && ChannelMatrices.areDrawnTwice(setup)
                && !setup.channel().isFixed();
        return (twice ? 1.4 : 1)
                * setup.channel().cost(setup.streams(), entries() / setup.grid().subcarriers(), subcarriers);
    }

    /**
     * One precoder's beams.
     *
     * @param singly whether each beam's own norm is needed
     */
    public double beams(PrecoderModel precoder, boolean singly, boolean csiError) {
        if (isReduced()) {
            return 40.0 * setup.grid().subcarriers();
        }
        double onEach = beamsOnEachSubcarrier(precoder, singly, csiError);
        if (nodes == 0) {
            boolean inLanes = !isExplicit() && precoder.inverts() && !csiError;
            return inLanes
                    ? values() * (10 + setup.streams() * (2 + setup.antennas() / 50.0 + setup.streams() / 60.0))
                    : onEach;
        }
        // With few spare antennas, most bands fail to converge.
        boolean byBands = precoder.forcesZeros() && !csiError && setup.antennas() >= 2 * setup.streams();
        return byBands
                ? onEach * nodes / setup.grid().subcarriers() + values() * setup.streams()
                : onEach + channel(setup.grid().subcarriers());
    }

    private double beamsOnEachSubcarrier(PrecoderModel precoder, boolean singly, boolean csiError) {
        return (csiError ? 2 * entries() : 0)
                + precoder.cost(new PrecoderModel.Load(
                        setup.streams(),
                        values(),
                        entries(),
                        setup.channel().isWhiteRayleigh(),
                        singly || csiError,
                        csiError));
    }

    /** Finding a precoder's mean beams, whose power varies the less, the more independent entries it averages over. */
    public double calibration(PrecoderModel precoder, boolean csiError, boolean ofGains) {
        double independent = setup.streams()
                * Math.max(1.0, setup.antennas() - setup.streams())
                * (setup.channel().taps().isPresent() ? 1 : BeamMeans.PER_DRAW);
        double draws = csiError && ofGains
                ? BeamMeans.MOST_DRAWS
                : setup.channel().isFixed() ? 0 : 1 / (BeamMeans.PRECISION * BeamMeans.PRECISION * independent);
        return Math.max(BeamMeans.FEWEST_DRAWS, Math.min(BeamMeans.MOST_DRAWS, draws))
                * (channel(BeamMeans.PER_DRAW)
                        + BeamMeans.PER_DRAW
                                * beamsOnEachSubcarrier(precoder, true, csiError)
                                / setup.grid().subcarriers());
    }

    /** Steering and modulating one set of shares. */
    public double transmission() {
        double transform =
                !isExplicit() ? 1.2 * samples() : 6.5 * setup.grid().fftSize() * setup.antennas() + 0.5 * samples();
        return symbols()
                * (transform + 12 * values() + (isReduced() ? 0 : 0.12 * entries() + 1.5 * values() * setup.streams()));
    }

    /** One set of front ends. */
    public double emitter(FrontEnd frontEnd, Sampling sampling) {
        double perSample = 1 + frontEnd.extraCost() + (setup.keepsWaveform() ? 1.5 : 0);
        double peaks = sampling == Sampling.IMPORTANCE
                ? transmission() + samples() + 200.0 * setup.grid().subcarriers()
                : 0;
        return symbols() * samples() * perSample + peaks;
    }

    /** One operating point's receivers. */
    public double receiver() {
        double hearing = isReduced()
                ? 5 * values() + 3 * dotProduct() * setup.grid().subcarriers()
                : nodes > 0 ? (0.3 + 1.5 / setup.streams()) * entries() : values() * dotProduct();
        double late = setup.lateTaps().isEmpty()
                ? 0
                : 3 * samples()
                        + 1.5
                                * ComplexRows.padded(setup.streams())
                                * setup.grid().fftSize()
                        + LateTaps.arrivals(setup).sum() * (setup.streams() + 15) * dotProduct();
        return setup.slot().sent()
                * (500 + 100.0 * setup.streams() + hearing + late + (setup.equalises() ? 30 * values() : 0));
    }

    /** A cancelling receiver's iterations, of which it usually needs about half. */
    public double cancellation(FrontEnd frontEnd, Cancellation cancellation) {
        double round = cancellation.kind() == Cancellation.Kind.MCNC
                ? transmission() + emitter(frontEnd, Sampling.PLAIN)
                : (50 + frontEnd.extraCost()) * setup.grid().fftSize();
        return Math.min(cancellation.iterations(), 1 + cancellation.iterations() / 2.0) * round;
    }
}
