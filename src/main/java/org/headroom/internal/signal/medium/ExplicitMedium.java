package org.headroom.internal.signal.medium;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.chain.Medium;
import org.headroom.internal.signal.chain.Receiver;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.precoding.BandPrecoders;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Knowledge;
import org.jspecify.annotations.Nullable;

/** A channel matrix on each subcarrier: drawn, estimated and inverted for the precoder, and then applied to the front ends' errors. */
public final class ExplicitMedium implements Medium {
    private final LinkSetup setup;
    private final BeamCalibration calibration;
    private final Kernels kernels;
    private final Fading fading;
    private final ChannelMatrices matrices;
    private final BandPrecoders byBands;
    private final @Nullable LateTaps lateTaps;
    private final ComplexView[] passed = new ComplexView[1];
    private final double[][] arrived = new double[1][];
    private Sounding[] soundings = {};
    private boolean looksAhead;
    private Beamformer[] beamformers = {};

    // Those of the receivers that were last delivered to.
    private Receiver[] listeners = {};
    private ComplexView[] errorSpectra = {};
    private double[][] heard = {};

    public ExplicitMedium(LinkSetup setup, BeamCalibration calibration, Kernels kernels) {
        this(
                setup,
                calibration,
                kernels,
                new ChannelMatrices(
                        setup, setup.channel().open(setup.users(), setup.antennas(), setup.grid(), kernels), kernels));
    }

    /** For another site, which draws its channel after this one is done with its own. */
    public ExplicitMedium(ExplicitMedium first) {
        this(first.setup, first.calibration, first.kernels, first.matrices);
    }

    private ExplicitMedium(LinkSetup setup, BeamCalibration calibration, Kernels kernels, ChannelMatrices matrices) {
        this.setup = setup;
        this.calibration = calibration;
        this.kernels = kernels;
        this.matrices = matrices;
        fading = matrices.fading();
        byBands = new BandPrecoders(
                matrices.banded(),
                matrices.drawnBands(),
                setup.users(),
                setup.antennas(),
                setup.channel().isWhiteRayleigh(),
                kernels);
        lateTaps = setup.lateTaps().isEmpty()
                ? null
                : new LateTaps(setup, fading.taps().orElseThrow(), kernels);
    }

    @Override
    public Map<BeamRule, Beamformer> connect(Set<BeamRule> rules) {
        Map<Knowledge, Sounding> byKnowledge = new LinkedHashMap<>();
        Map<BeamRule, Beamformer> byRule = new LinkedHashMap<>();
        byBands.clear();
        for (BeamRule rule : rules) {
            Sounding sounding =
                    byKnowledge.computeIfAbsent(rule.knowledge(), knowledge -> new Sounding(setup, knowledge, kernels));
            boolean leaks = setup.needs().contains(Need.CROSS_GAINS) && !rule.nullsExactly();
            byRule.put(
                    rule,
                    new Beamformer(
                            rule,
                            sounding.estimate(),
                            leaks ? null : byBands.add(rule).orElse(null),
                            leaks,
                            () -> calibration.means(rule),
                            kernels));
        }
        soundings = byKnowledge.values().toArray(Sounding[]::new);
        looksAhead = rules.stream().anyMatch(rule -> rule.precoder().takesWholeTrials());
        beamformers = byRule.values().toArray(Beamformer[]::new);
        return byRule;
    }

    @Override
    public void draw(int drop, long trial) {
        if (looksAhead) {
            restart(drop, trial);
            for (int n = 0; n < setup.grid().subcarriers(); n++) {
                observe(matrices.ahead(n), n);
                for (Beamformer beamformer : beamformers) {
                    beamformer.collect(setup.grid().subcarriers());
                }
            }
        }
        restart(drop, trial);
    }

    private void observe(ComplexRows matrix, int subcarrier) {
        for (Sounding sounding : soundings) {
            sounding.observe(matrix, fading.realization(), subcarrier);
        }
    }

    private void restart(int drop, long trial) {
        matrices.draw(drop, trial);
        for (Sounding sounding : soundings) {
            sounding.draw(drop, trial);
        }
    }

    @Override
    public int startBand(int band) {
        int end = matrices.startBand(band, !byBands.isEmpty());
        byBands.moveTo(band);
        return end;
    }

    @Override
    public void moveTo(int subcarrier) {
        observe(matrices.next(subcarrier), subcarrier);
        for (Beamformer beamformer : beamformers) {
            beamformer.update();
        }
    }

    @Override
    public void deliver(Receiver[] receivers) {
        if (!Arrays.equals(receivers, listeners)) {
            listeners = receivers;
            errorSpectra = Arrays.stream(receivers)
                    .map(receiver -> receiver.emitter().errorSpectrum())
                    .toArray(ComplexView[]::new);
            heard = Arrays.stream(receivers).map(Receiver::errors).toArray(double[][]::new);
        }
        matrices.apply(errorSpectra, heard);
        for (int i = 0; lateTaps != null && i < receivers.length; i++) {
            lateTaps.addInterference(receivers[i].emitter(), heard[i]);
        }
    }

    @Override
    public void pass(ComplexView spectrum, double[] received) {
        passed[0] = spectrum;
        arrived[0] = received;
        matrices.apply(passed, arrived);
    }
}
