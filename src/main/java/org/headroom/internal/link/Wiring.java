package org.headroom.internal.link;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.headroom.internal.amplifier.Amplification;
import org.headroom.internal.amplifier.AmplifierModel;
import org.headroom.internal.modulation.Symbols;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.numeric.RandomStream;
import org.headroom.internal.precoding.Estimate;
import org.headroom.internal.precoding.Precoding;

/** The stages that a list of operating points needs, with every stage that two of them have in common built once. */
final class Wiring {
    final List<OperatingPoint> points;
    final Transmission[] transmissions;
    final Branch[] branches;
    private final Estimate[] estimates;
    private final RandomStream[] estimateNoise;
    private final Beamformer[] beamformers;

    private record Sent(Precoding precoding, Doubles shares) {}

    Wiring(
            LinkSetup setup,
            List<OperatingPoint> points,
            Function<Precoding, BeamMeans> means,
            Function<AmplifierModel, Amplification> amplifiers,
            boolean keepsWaveform,
            Kernels kernels) {
        this.points = points;
        Map<Doubles, Estimate> byCsiError = new LinkedHashMap<>();
        Map<Precoding, Beamformer> byPrecoding = new LinkedHashMap<>();
        Map<Sent, Transmission> bySignal = new LinkedHashMap<>();
        branches = new Branch[points.size()];
        for (int i = 0; i < branches.length; i++) {
            OperatingPoint point = points.get(i);
            Precoding precoding = point.precoding();
            Estimate estimate = byCsiError.computeIfAbsent(
                    precoding.csiError(), error -> new Estimate(error, setup.antennas(), kernels));
            Beamformer beamformer = byPrecoding.computeIfAbsent(
                    precoding, key -> new Beamformer(key, estimate, () -> means.apply(key), kernels));
            Transmission transmission = bySignal.computeIfAbsent(
                    new Sent(precoding, point.shares()), key -> new Transmission(setup, beamformer, key.shares()));
            Doubles noise =
                    point.noiseFollowsGain() ? noiseForSnr(setup, point, means.apply(precoding)) : point.noise();
            branches[i] = new Branch(
                    setup, point, transmission, amplifiers.apply(point.amplifier()), noise, keepsWaveform, kernels);
            transmission.branches.add(branches[i]);
        }
        estimates = byCsiError.values().toArray(Estimate[]::new);
        estimateNoise = new RandomStream[estimates.length];
        Arrays.setAll(estimateNoise, i -> new RandomStream(setup.seed()));
        beamformers = byPrecoding.values().toArray(Beamformer[]::new);
        transmissions = bySignal.values().toArray(Transmission[]::new);
    }

    /** Starts a symbol. Every estimate sees the same noise, so sweeps of the CSI error are smooth. */
    void restart(int drop, long trial) {
        for (RandomStream random : estimateNoise) {
            random.restart(RandomStream.Purpose.CSI_ERROR, drop, trial);
        }
        for (Transmission transmission : transmissions) {
            transmission.clear();
        }
        for (Branch branch : branches) {
            branch.errors.clear();
        }
    }

    /** Estimates the channel, forms the beams and steers the symbols, on one subcarrier. */
    void precode(ComplexRows channel, Symbols symbols, int subcarrier) {
        for (int i = 0; i < estimates.length; i++) {
            estimates[i].observe(channel, estimateNoise[i]);
        }
        for (Beamformer beamformer : beamformers) {
            beamformer.update();
        }
        for (Transmission transmission : transmissions) {
            transmission.precode(symbols, subcarrier);
        }
    }

    private static Doubles noiseForSnr(LinkSetup setup, OperatingPoint point, BeamMeans means) {
        return Doubles.generate(setup.users(), k -> {
            double correction = means.gains().get(k) / point.precoding().meanGain(setup.antennas(), k);
            return point.noise().get(k) * (correction > 0 ? correction : 1);
        });
    }
}
