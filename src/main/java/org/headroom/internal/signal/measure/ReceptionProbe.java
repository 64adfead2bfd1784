package org.headroom.internal.signal.measure;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;

/** Sums what each user receives, and then the pool of those with power; {@link UserStatistics} reads it. */
public record ReceptionProbe() implements Probe {
    /** The moments of a user's terms, and then its noise, which does not vary. */
    private static final int PER_USER = Moments.size(GainFit.TERMS) + 1;

    @Override
    public String name() {
        return "reception";
    }

    @Override
    public List<String> metrics() {
        return List.of();
    }

    @Override
    public int size(LinkSetup setup) {
        return (setup.streams() + 1) * PER_USER;
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        double[] terms = new double[GainFit.TERMS];
        double[] pool = new double[GainFit.TERMS];
        return (trial, number, sums) -> {
            OperatingPoint point = trial.point();
            GainFit fit = GainFit.of(point.receiverGain());
            Arrays.fill(pool, 0);
            double poolNoise = 0;
            for (int k = 0; k < setup.streams(); k++) {
                fit.terms(trial.comparison(k), trial.weight(), point.pivot(), trial.width(), terms);
                if (point.shares().get(k) > 0) {
                    for (int i = 0; i < pool.length; i++) {
                        pool[i] += terms[i];
                    }
                    poolNoise += point.noise().get(k);
                }
                add(terms, point.noise().get(k), sums, k);
            }
            add(pool, poolNoise, sums, setup.streams());
        };
    }

    private static void add(double[] terms, double noise, Block sums, int user) {
        sums.addMoments(user * PER_USER, terms);
        sums.add((user + 1) * PER_USER - 1, noise);
    }

    UserStatistics read(Measurement measured, int user) {
        Block sums = measured.block(this);
        Moments moments = new Moments(sums, user * PER_USER, GainFit.TERMS, measured.trials());
        OperatingPoint point = measured.point();
        return new UserStatistics(
                moments,
                GainFit.of(point.receiverGain()).split(moments, point.pivot(), measured.width(), measured.symbols()),
                sums.get((user + 1) * PER_USER - 1) / measured.trials());
    }
}
