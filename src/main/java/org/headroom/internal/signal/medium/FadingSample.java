package org.headroom.internal.signal.medium;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.precoding.BeamRule;

/**
 * How a precoder's gains fade, from about a thousand values on channels that no trial uses. It tells whether the pooled rate
 * misleads, to about a percent, and enters no rate.
 *
 * @param users for each value, the user
 * @param own its own beam's gain
 * @param leaks the mean gain of another user's beam
 */
public record FadingSample(List<Integer> users, Doubles own, Doubles leaks) implements Serializable {
    private static final int VALUES = 1024;
    private static final int FEWEST_DRAWS = 4;

    static FadingSample of(LinkSetup setup, BeamRule rule, Supplier<BeamMeans> means) {
        List<Integer> users = new ArrayList<>();
        DoubleStream.Builder own = DoubleStream.builder();
        DoubleStream.Builder leaks = DoubleStream.builder();
        // Zero forcing of average power gives every user the same gain on every subcarrier.
        if (!rule.nullsExactly() || rule.instantaneous()) {
            int count = setup.users();
            double[] powers = rule.powersBefore(() -> means.get().powers());
            double[] gains = new double[count * count];
            BeamSampler sampler = new BeamSampler(setup, rule);
            int draws = rule.precoder().takesWholeTrials()
                    ? FEWEST_DRAWS
                    : Math.max(FEWEST_DRAWS, VALUES / rule.served().size() / 4);
            for (int draw = 0; draw < draws; draw++) {
                sampler.visit(draw, draws > FEWEST_DRAWS ? 4 : 1, false, beams -> {
                    if (rule.instantaneous()) {
                        beams.powers(powers);
                    }
                    beams.crossGains(gains);
                    for (int k : rule.served().stream()
                            .filter(user -> powers[user] > 0)
                            .toList()) {
                        double others = 0;
                        for (int j : rule.served()) {
                            others += j == k || powers[j] == 0 ? 0 : gains[j * count + k] / powers[j];
                        }
                        users.add(k);
                        own.add(gains[k * count + k] / powers[k]);
                        leaks.add(
                                rule.nullsExactly()
                                        ? 0
                                        : others / Math.max(1, rule.served().size() - 1));
                    }
                });
            }
        }
        return new FadingSample(
                List.copyOf(users),
                Doubles.of(own.build().toArray()),
                Doubles.of(leaks.build().toArray()));
    }

    /** The pooled sum rate over the ergodic one, less 1. {@code floor} is a user's distortion and noise over the amplifiers' gain. */
    public double excess(Doubles shares, IntToDoubleFunction floor) {
        Doubles floors = Doubles.generate(
                users.isEmpty() ? 0 : shares.size(), k -> shares.get(k) > 0 ? floor.applyAsDouble(k) : 1);
        double[][] sums = new double[floors.size()][4];
        for (int i = 0; i < users.size(); i++) {
            int k = users.get(i);
            double signal = shares.get(k) * own.get(i);
            double rest = (1 - shares.get(k)) * leaks.get(i) + floors.get(k);
            sums[k][0]++;
            sums[k][1] += signal;
            sums[k][2] += rest;
            sums[k][3] += Math.log1p(signal / rest);
        }
        double pooled = 0;
        double ergodic = 0;
        for (double[] user : sums) {
            pooled += user[0] > 0 ? Math.log1p(user[1] / user[2]) : 0;
            ergodic += user[0] > 0 ? user[3] / user[0] : 0;
        }
        return users.isEmpty() ? 0 : pooled / ergodic - 1;
    }
}
