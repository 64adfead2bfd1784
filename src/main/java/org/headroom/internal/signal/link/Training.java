package org.headroom.internal.signal.link;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.coding.Coding;
import org.headroom.internal.signal.medium.BeamCalibration;
import org.headroom.internal.signal.medium.ExplicitMedium;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Sampling;
import org.headroom.internal.signal.model.Slot;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.transmitter.Emitter;
import org.headroom.internal.signal.transmitter.Transmitter;
import org.jspecify.annotations.Nullable;

/** Trials that no measurement uses, from which receivers learn a front end's gain on the signals that it really sends. */
public final class Training {
    /** Beyond every measured trial, and short of the next site's. */
    private static final long FIRST_TRIAL = 1L << 47;

    /** With fewer, an antenna's samples are far enough from Gaussian to move the gain by 0.2%. */
    private static final int FEWEST_SUBCARRIERS = 24;

    private final LinkSetup setup;
    private final BeamCalibration calibration;
    private final Kernels kernels;
    private @Nullable Transmitter transmitter;
    private @Nullable ExplicitMedium medium;

    Training(LinkSetup setup, BeamCalibration calibration, Kernels kernels) {
        this.setup = setup.with(Slot.ONE_SYMBOL, Set.of(), Set.of());
        this.calibration = calibration;
        this.kernels = kernels;
    }

    /** Whether every antenna is sure to send a Gaussian signal of the nominal power, so that Gaussian symbols can stand in for it. */
    public static boolean isGaussian(LinkSetup setup, OperatingPoint point) {
        BeamRule beams = point.precoding();
        return setup.channel().isIndependentRayleigh()
                && setup.grid().fftSize() > setup.grid().subcarriers()
                && setup.grid().subcarriers() >= FEWEST_SUBCARRIERS
                && beams.precoder().closedForm().isPresent()
                && beams.givenPowers().size() == 0
                && beams.spare(setup.antennas()) >= 2
                && !(point.schedule().isOn() && point.frontEnd().memory() > 0);
    }

    /** Sends one trial after another, for as long as {@code wantsMore} says so of what was sent. */
    void run(OperatingPoint point, Predicate<Emitter> wantsMore) {
        if (transmitter == null || medium == null) {
            transmitter = new Transmitter(setup, kernels);
            medium = new ExplicitMedium(setup, calibration, kernels);
        }
        int drop = point.precoding().drop();
        transmitter.connect(
                List.of(point.withSampling(Sampling.PLAIN).withCoding(Coding.NONE)),
                medium,
                !setup.lateTaps().isEmpty());
        long trial = FIRST_TRIAL;
        do {
            transmitter.lookAhead(medium, drop, trial, trial + 1);
            transmitter.drawSymbols(drop, trial);
            medium.draw(drop, trial);
            transmitter.precode(medium);
            transmitter.modulateAndAmplify(drop, trial++);
        } while (wantsMore.test(transmitter.emitters().get(0)));
    }
}
