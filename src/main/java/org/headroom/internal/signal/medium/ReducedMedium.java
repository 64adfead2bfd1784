package org.headroom.internal.signal.medium;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.transmitter.Emitter;
import org.headroom.internal.signal.transmitter.Medium;
import org.headroom.internal.signal.waveform.ChannelView;
import org.headroom.internal.signal.waveform.IdealReception;
import org.headroom.internal.signal.waveform.Steering;

/**
 * Zero forcing under i.i.d. Rayleigh fading, without the channel matrix.
 *
 * <p>To deliver the values a to S users, ZF sends x = |a|·x̂/√χ, with x̂ uniform on the sphere and χ ~ Gamma(M − S + 1). An error
 * with the part e∥ along x̂, and a rest of length r, then arrives as â·(√χ·e∥ + r·√(|z⊥|²/T)·z₁) + r·z⊥·√(1 + E/T). Here z₁ and
 * z⊥ are the parts of a Gaussian vector along â and across it, T = |z⊥|² + Gamma(M − S), and E ~ Exp(1). That is the exact joint
 * distribution. Operating points share the draws, and each keeps its own distribution.
 */
public final class ReducedMedium implements Medium {
    private final LinkSetup setup;
    private final Kernels kernels;
    private final RandomStream random;

    /** A row per subcarrier, whose direction is x̂. */
    private final ComplexRows directions;

    private final double[] inverseLengths;

    /** z: a row per subcarrier, a column per user. */
    private final ComplexRows leaks;

    /** For the users that the precoder does not know, whose channels are independent of it: their part along x̂. */
    private final ComplexRows outsiders;

    private final ComplexRows rest;
    private final double[] product = new double[2];
    private final Map<Integer, Gains> gainsByServed = new HashMap<>();
    private Map<BeamRule, Shortcut> shortcuts = Map.of();
    private Gains[] gainsInUse = {};
    private boolean hasOutsiders;

    public ReducedMedium(LinkSetup setup, Kernels kernels) {
        this.setup = setup;
        this.kernels = kernels;
        random = new RandomStream(setup.seed());
        directions = new ComplexRows(setup.grid().subcarriers(), setup.antennas());
        inverseLengths = new double[directions.rows()];
        leaks = new ComplexRows(directions.rows(), setup.streams());
        outsiders = new ComplexRows(directions.rows(), setup.streams());
        rest = new ComplexRows(1, setup.antennas());
    }

    @Override
    public Map<BeamRule, ? extends Steering> connect(Set<BeamRule> rules) {
        shortcuts = rules.stream().collect(Collectors.toMap(rule -> rule, Shortcut::new));
        gainsInUse = shortcuts.values().stream()
                .map(shortcut -> shortcut.gains)
                .distinct()
                .toArray(Gains[]::new);
        hasOutsiders = rules.stream().anyMatch(rule -> rule.served().size() < setup.streams());
        return shortcuts;
    }

    @Override
    public void draw(int drop, long trial) {
        kernels.gaussians(random.restart(RandomStream.Purpose.CHANNEL, drop, trial), directions);
        kernels.gaussians(random.restart(RandomStream.Purpose.LEAKS, drop, trial), leaks);
        if (hasOutsiders) {
            kernels.gaussians(random.restart(RandomStream.Purpose.OUTSIDERS, drop, trial), outsiders);
        }
        for (Gains gains : gainsInUse) {
            random.restart(RandomStream.Purpose.BEAM_GAINS, drop, trial);
            gains.draw();
        }
    }

    @Override
    public int startBand(int band) {
        return setup.grid().subcarriers();
    }

    @Override
    public void moveTo(int subcarrier) {
        inverseLengths[subcarrier] = 1 / Math.sqrt(kernels.energy(directions, subcarrier, subcarrier + 1));
    }

    @Override
    public void propagate(Emitter[] emitters, double[][] received) {
        for (int i = 0; i < emitters.length; i++) {
            Shortcut shortcut =
                    Objects.requireNonNull(shortcuts.get(emitters[i].point().precoding()));
            for (int n = 0; n < directions.rows(); n++) {
                shortcut.hear(emitters[i].ideal(), n, split(emitters[i].errorSpectrum(), n), received[i]);
            }
        }
    }

    /** Leaves e∥ in {@link #product} and returns r, from the rest itself: a difference of powers could lose it. */
    private double split(ComplexView error, int subcarrier) {
        double inverse = inverseLengths[subcarrier];
        rest.setConjugate(0, directions, subcarrier);
        kernels.dot(rest, 0, error, subcarrier, product, 0);
        product[0] *= inverse;
        product[1] *= inverse;
        rest.clear();
        kernels.addScaled(error, subcarrier, 1, 0, rest, 0);
        kernels.addScaled(directions, subcarrier, -inverse * product[0], -inverse * product[1], rest, 0);
        return Math.sqrt(kernels.energy(rest, 0, 1));
    }

    @Override
    public ChannelView view(BeamRule rule) {
        throw new IllegalStateException("The reduced method has no channel to show.");
    }

    @Override
    public void pass(int symbol, ComplexView spectrum, double[] received) {
        throw new IllegalStateException("The reduced method has no channel for a second signal.");
    }

    /** The scalars of each subcarrier, for one number of served users. */
    private final class Gains {
        private final ContinuousSampler beam;
        private final ContinuousSampler spare;
        private final ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);

        /** √χ, Gamma(M − S) and E. */
        private final double[] values = new double[3 * directions.rows()];

        Gains(int served) {
            beam = AhrensDieterMarsagliaTsangGammaSampler.of(random, setup.antennas() - served + 1.0, 1);
            spare = AhrensDieterMarsagliaTsangGammaSampler.of(random, (double) setup.antennas() - served, 1);
        }

        void draw() {
            for (int at = 0; at < values.length; at += 3) {
                values[at] = Math.sqrt(beam.sample());
                values[at + 1] = spare.sample();
                values[at + 2] = exponential.sample();
            }
        }
    }

    /** ZF for one set of users. */
    private final class Shortcut implements Steering {
        private final int[] served;
        private final int[] others;
        private final Gains gains;
        private final double[] ownGains = new double[2 * setup.streams()];
        private final double scale;

        Shortcut(BeamRule rule) {
            served = rule.served().stream().mapToInt(Integer::intValue).toArray();
            Arrays.stream(served).forEach(user -> ownGains[2 * user] = 1);
            others = IntStream.range(0, setup.streams())
                    .filter(user -> ownGains[2 * user] == 0)
                    .toArray();
            gains = gainsByServed.computeIfAbsent(served.length, Gains::new);
            scale = Math.sqrt(rule.statistics().exactGain(setup.antennas(), served.length, false));
        }

        @Override
        public boolean isSingular() {
            return false;
        }

        @Override
        public double scale(int user) {
            return scale * ownGains[2 * user];
        }

        @Override
        public double[] ownGains() {
            return ownGains;
        }

        @Override
        public void steer(double[] weights, ComplexRows spectrum, int subcarrier, double[] clean) {
            int start = subcarrier * weights.length;
            double power = 0;
            for (int i = 0; i < weights.length; i += 2) {
                power += Units.squared(weights[i], weights[i + 1]);
            }
            double length = Math.sqrt(power) / gains.values[3 * subcarrier];
            spectrum.clearRow(subcarrier);
            kernels.addScaled(directions, subcarrier, length * inverseLengths[subcarrier], 0, spectrum, subcarrier);
            System.arraycopy(weights, 0, clean, start, weights.length);
            for (int k : others) {
                clean[start + 2 * k] = length * outsiders.re(subcarrier, k);
                clean[start + 2 * k + 1] = length * outsiders.im(subcarrier, k);
            }
        }

        /** {@code length} is r. */
        void hear(IdealReception sent, int n, double length, double[] errors) {
            int start = n * ownGains.length;
            double wanted = Double.MIN_NORMAL;
            double leaked = 0;
            double alongRe = 0;
            double alongIm = 0;
            for (int k : served) {
                double re = sent.clean(start + 2 * k);
                double im = sent.clean(start + 2 * k + 1);
                wanted += Units.squared(re, im);
                leaked += Units.squared(leaks.re(n, k), leaks.im(n, k));
                alongRe += re * leaks.re(n, k) + im * leaks.im(n, k);
                alongIm += re * leaks.im(n, k) - im * leaks.re(n, k);
            }
            double inverse = 1 / Math.sqrt(wanted);
            double across = Math.max(0, leaked - Units.squared(alongRe, alongIm) / wanted);
            double total = across + gains.values[3 * n + 1];
            double onLeaks = length * Math.sqrt(1 + gains.values[3 * n + 2] / total);
            // z⊥ = z − â·z₁, so what is not on z is on â.
            double onAlong = (length * Math.sqrt(across / total) - onLeaks) * inverse;
            double onRe = (gains.values[3 * n] * product[0] + onAlong * alongRe) * inverse;
            double onIm = (gains.values[3 * n] * product[1] + onAlong * alongIm) * inverse;
            for (int k : served) {
                int at = start + 2 * k;
                errors[at] = onRe * sent.clean(at) - onIm * sent.clean(at + 1) + onLeaks * leaks.re(n, k);
                errors[at + 1] = onRe * sent.clean(at + 1) + onIm * sent.clean(at) + onLeaks * leaks.im(n, k);
            }
            for (int k : others) {
                errors[start + 2 * k] =
                        product[0] * outsiders.re(n, k) - product[1] * outsiders.im(n, k) + length * leaks.re(n, k);
                errors[start + 2 * k + 1] =
                        product[0] * outsiders.im(n, k) + product[1] * outsiders.re(n, k) + length * leaks.im(n, k);
            }
        }
    }
}
