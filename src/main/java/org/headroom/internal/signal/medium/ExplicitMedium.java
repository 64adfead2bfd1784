package org.headroom.internal.signal.medium;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.channel.Age;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.headroom.internal.signal.estimation.Csi;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.precoding.BandPrecoders;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.transmitter.Emitter;
import org.headroom.internal.signal.transmitter.Medium;
import org.headroom.internal.signal.waveform.ChannelView;
import org.headroom.internal.signal.waveform.Steering;

/** A channel matrix on each subcarrier: drawn, estimated and inverted for the precoder, and then applied to the front ends' errors. */
public final class ExplicitMedium implements Medium {

    private final LinkSetup setup;
    private final int site;
    private final BeamCalibration calibration;
    private final Kernels kernels;
    private final Fading fading;
    private final ChannelMatrices matrices;
    private final BandPrecoders byBands;

    /** The channel at each instant of the slot. The first is {@link #matrices}, which the beams are made for. */
    private final List<ChannelMatrices> instants;

    private final ComplexView[] present;
    private long trial;

    private final ComplexView[] passed = new ComplexView[1];
    private final double[][] arrived = new double[1][];
    private final Map<Csi, Sounding> byCsi = new LinkedHashMap<>();
    private Sounding[] soundings = {};
    private boolean looksAhead;
    private Beamformer[] beamformers = {};
    private MovingBeams[] moving = {};
    private ComplexView[] errorSpectra = {};

    public ExplicitMedium(LinkSetup setup, BeamCalibration calibration, Kernels kernels) {
        this(
                setup,
                0,
                calibration,
                kernels,
                Stream.concat(
                                Stream.of(Age.NONE),
                                Age.following(
                                        setup.slot().ageRadians(),
                                        setup.slot().radiansPerSymbol(),
                                        setup.slot().instants() - 1,
                                        setup.seed())
                                        .stream())
                        .map(age -> new ChannelMatrices(setup, age, kernels))
                        .toList());
    }

    /** For another site, which draws its channel after this one is done with its own. */
    public ExplicitMedium(ExplicitMedium first, int site) {
        this(first.setup, site, first.calibration, first.kernels, first.instants);
    }

    private ExplicitMedium(
            LinkSetup setup, int site, BeamCalibration calibration, Kernels kernels, List<ChannelMatrices> instants) {
        this.site = site;
        this.setup = setup;
        this.calibration = calibration;
        this.kernels = kernels;
        this.instants = instants;
        matrices = instants.get(0);
        present = new ComplexView[instants.size()];
        fading = matrices.fading();
        byBands = new BandPrecoders(
                matrices.banded(),
                matrices.drawnBands(),
                setup.receiveAntennas(),
                setup.antennas(),
                setup.channel().isWhiteRayleigh(),
                kernels);
    }

    @Override
    public Map<BeamRule, ? extends Steering> connect(Set<BeamRule> rules) {
        byCsi.clear();
        Map<BeamRule, Beamformer> byRule = new LinkedHashMap<>();
        byBands.clear();
        for (BeamRule rule : rules) {
            Sounding sounding = byCsi.computeIfAbsent(rule.csi(), csi -> new Sounding(setup, csi, kernels));
            if (rule.precoder().symbolLevel().isPresent()) {
                continue;
            }
            boolean leaks = setup.needs().contains(Need.CROSS_GAINS) && !rule.nullsExactly();
            byRule.put(
                    rule,
                    new Beamformer(
                            rule,
                            sounding.estimate(),
                            leaks || setup.slot().moves()
                                    ? null
                                    : byBands.add(rule).orElse(null),
                            leaks,
                            () -> calibration.means(rule),
                            kernels));
        }
        soundings = byCsi.values().toArray(Sounding[]::new);
        looksAhead = rules.stream().anyMatch(rule -> rule.precoder().takesWholeTrials());
        beamformers = byRule.values().toArray(Beamformer[]::new);
        if (!setup.slot().moves()) {
            return byRule;
        }
        Map<BeamRule, MovingBeams> moved = new LinkedHashMap<>();
        byRule.forEach((rule, beams) -> moved.put(rule, new MovingBeams(setup, rule, beams, this::instant, kernels)));
        moving = moved.values().toArray(MovingBeams[]::new);
        return moved;
    }

    @Override
    public ChannelView view(BeamRule rule) {
        ChannelEstimate known = Objects.requireNonNull(byCsi.get(rule.csi())).estimate();
        return new ChannelView() {
            @Override
            public ComplexView estimate() {
                return known.matrix();
            }

            @Override
            public ComplexView channel(int symbol) {
                return present[instant(symbol)];
            }
        };
    }

    private int instant(int symbol) {
        return setup.slot().instant(symbol, trial);
    }

    @Override
    public void draw(int drop, long trial) {
        this.trial = trial;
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
        for (ChannelMatrices instant : instants) {
            instant.draw(drop, setup.channel().vantage(drop, site), trial + site * Fading.SITE_STRIDE);
        }
        for (Sounding sounding : soundings) {
            sounding.draw(drop, setup.channel().vantage(drop, site), trial + site * Fading.SITE_STRIDE);
        }
    }

    @Override
    public int startBand(int band) {
        int end = matrices.startBand(band, !byBands.isEmpty());
        for (int i = 1; i < instants.size(); i++) {
            instants.get(i).startBand(band, false);
        }
        byBands.moveTo(band);
        return end;
    }

    @Override
    public void moveTo(int subcarrier) {
        ComplexRows first = matrices.next(subcarrier);
        observe(first, subcarrier);
        for (Beamformer beamformer : beamformers) {
            beamformer.update();
        }
        for (int i = 0; i < present.length; i++) {
            present[i] = i == 0 ? first : instants.get(i).next(subcarrier);
        }
        for (MovingBeams beams : moving) {
            beams.update(present);
        }
    }

    @Override
    public void propagate(Emitter[] emitters, double[][] received) {
        if (instants.size() == 1) {
            propagate(matrices, emitters, received);
            return;
        }
        for (int i = 0; i < emitters.length; i++) {
            int symbol = emitters[i].ideal().symbol();
            pass(symbol, emitters[i].errorSpectrum(), received[i]);
            instants.get(instant(symbol)).addLateTaps(emitters[i], received[i]);
        }
    }

    private void propagate(ChannelMatrices channel, Emitter[] emitters, double[][] received) {
        errorSpectra = errorSpectra.length == emitters.length ? errorSpectra : new ComplexView[emitters.length];
        for (int i = 0; i < emitters.length; i++) {
            errorSpectra[i] = emitters[i].errorSpectrum();
        }
        channel.apply(errorSpectra, received);
        for (int i = 0; i < emitters.length; i++) {
            channel.addLateTaps(emitters[i], received[i]);
        }
    }

    @Override
    public void pass(int symbol, ComplexView spectrum, double[] received) {
        passed[0] = spectrum;
        arrived[0] = received;
        instants.get(instant(symbol)).apply(passed, arrived);
    }
}
