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
import org.headroom.internal.signal.precoding.RayleighBeams;
import org.headroom.internal.signal.precoding.Schedule;

/**
 * How a precoder's gains fade, from about a thousand values on channels that no trial uses. It tells whether the pooled rate
 * misleads, to about a percent, and enters no rate.
 *
 * @param users for each value, the user
 * @param own its own beam's gain
 * @param leaks the mean gain of the beam of another user on its sub-band
 */
public record FadingSample(List<Integer> users, Doubles own, Doubles leaks) implements Serializable {
    private static final int VALUES = 1024;
    private static final int FEWEST_DRAWS = 4;

    static FadingSample of(LinkSetup setup, BeamRule rule, Supplier<BeamMeans> means) {
        boolean nulls = rule.csi().isPerfect()
                && rule.precoder().closedForm().filter(RayleighBeams::nulls).isPresent();
        // Zero forcing of average power gives every user the same gain on every subcarrier.
        return nulls && !rule.instantaneous()
                ? new FadingSample(List.of(), Doubles.EMPTY, Doubles.EMPTY)
                : drawn(setup, rule, rule.powersBefore(() -> means.get().powers()), nulls);
    }

    private static FadingSample drawn(LinkSetup setup, BeamRule rule, double[] powers, boolean nulls) {
        List<Integer> users = new ArrayList<>();
        DoubleStream.Builder own = DoubleStream.builder();
        DoubleStream.Builder leaks = DoubleStream.builder();
        int count = setup.streams();
        Schedule schedule = rule.schedule();
        Doubles sizes = schedule.sums(Doubles.generate(count, k -> rule.served().contains(k) ? 1 : 0));
        double[] gains = new double[count * count];
        BeamSampler sampler = new BeamSampler(setup, rule);
        int draws = rule.precoder().takesWholeTrials()
                ? FEWEST_DRAWS
                : Math.max(
                        FEWEST_DRAWS, VALUES * schedule.groups() / rule.served().size() / 4);
        for (int draw = 0; draw < draws; draw++) {
            sampler.visit(draw, draws > FEWEST_DRAWS ? 4 : 1, false, beams -> {
                if (rule.instantaneous()) {
                    beams.powers(powers);
                }
                beams.crossGains(gains);
                for (int k : rule.served()) {
                    // A user of another sub-band has no gain here.
                    if (powers[k] > 0 && (!schedule.isOn() || gains[k * count + k] > 0)) {
                        double others = rule.served().stream()
                                .filter(j -> j != k && powers[j] > 0)
                                .mapToDouble(j -> gains[j * count + k] / powers[j])
                                .sum();
                        users.add(k);
                        own.add(gains[k * count + k] / powers[k]);
                        leaks.add(nulls ? 0 : others / Math.max(1, sizes.get(schedule.group(k)) - 1));
                    }
                }
            });
        }
        return new FadingSample(
                List.copyOf(users),
                Doubles.of(own.build().toArray()),
                Doubles.of(leaks.build().toArray()));
    }

    /** The pooled sum rate over the ergodic one, less 1. {@code floor} is a user's distortion and noise over the amplifiers' gain. */
    public double excess(Doubles shares, Schedule schedule, IntToDoubleFunction floor) {
        Doubles sent = schedule.sums(shares);
        Doubles floors = Doubles.generate(
                users.isEmpty() ? 0 : shares.size(), k -> shares.get(k) > 0 ? floor.applyAsDouble(k) : 1);
        double[][] sums = new double[floors.size()][4];
        for (int i = 0; i < users.size(); i++) {
            int k = users.get(i);
            double signal = shares.get(k) * own.get(i);
            double rest = (sent.get(schedule.group(k)) - shares.get(k)) * leaks.get(i) + floors.get(k);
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
