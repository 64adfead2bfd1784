package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Csi;
import org.headroom.internal.signal.precoding.PrecoderModel;
import org.headroom.internal.signal.precoding.PrecoderState;
import org.headroom.internal.signal.precoding.Schedule;
import org.headroom.internal.signal.precoding.ScheduledPrecoder;
import org.headroom.internal.signal.precoding.SitePrecoder;

/**
 * The precoder as configured, before the drop and the power are known.
 *
 * @param csiError δ of each user, unless there are pilots
 * @param pilotPowerW the number of pilots times the uplink power; 0 if δ is given
 * @param ageRadians 2π·f_D·τ
 * @param meanGainKnown whether the receivers know only the mean of their effective channel
 */
public record ConfiguredBeams(
        PrecoderModel model,
        Normalization normalization,
        Doubles csiError,
        double pilotPowerW,
        double ageRadians,
        boolean meanGainKnown)
        implements Serializable {
    /** How the beams come to their power. */
    public enum Normalization {
        AVERAGE,
        INSTANTANEOUS,
        NONE
    }

    public boolean instantaneous() {
        return normalization == Normalization.INSTANTANEOUS;
    }

    public boolean hasCsiError() {
        return pilotPowerW > 0 || ageRadians > 0 || csiError.max() > 0;
    }

    /** Whether the beams change with the path losses. */
    public boolean followsDrop() {
        return model.followsPower() || normalization == Normalization.NONE || pilotPowerW > 0;
    }

    /** At one site of a network. {@code pilots} has, for each user, the first one on its pilot. */
    BeamRule atSite(List<Integer> served, List<Integer> pilots, Doubles errors, PrecoderState site, int drop) {
        List<Integer> heard = served.stream().map(pilots::get).distinct().toList();
        double[] shares = new double[heard.size()];
        double[] noise = Doubles.filled(heard.size(), Double.POSITIVE_INFINITY).toArray();
        double[] unknown = Doubles.filled(heard.size(), 1).toArray();
        for (int user : served) {
            int place = heard.indexOf(pilots.get(user));
            shares[place] += site.shares().get(user);
            noise[place] = Math.min(noise[place], site.noise().get(user));
            unknown[place] = Math.min(unknown[place], site.csiError().get(user));
        }
        BeamRule inner = new ConfiguredBeams(model, normalization, Doubles.EMPTY, 0, 0, false)
                .resolve(
                        IntStream.range(0, heard.size()).boxed().toList(),
                        Doubles.filled(heard.size(), 0),
                        site.ofOthers(Doubles.of(shares), Doubles.of(noise), Doubles.of(unknown)),
                        0);
        return new BeamRule(
                new SitePrecoder(inner, heard),
                instantaneous(),
                served,
                Csi.of(errors, ageRadians).onPilots(pilots),
                Doubles.EMPTY,
                normalization == Normalization.NONE
                        ? Doubles.generate(
                                errors.size(),
                                k -> heard.contains(pilots.get(k)) ? shares[heard.indexOf(pilots.get(k))] : 0)
                        : Doubles.EMPTY,
                meanGainKnown,
                drop);
    }

    /** A precoder for each group with power, which sees that power as all there is. */
    BeamRule onSubBands(Schedule schedule, int width, BeamRule whole, PrecoderState all) {
        Doubles sums = schedule.sums(all.shares());
        int users = all.shares().size();
        List<Integer> pilots =
                IntStream.range(0, users).mapToObj(whole.csi()::pilotOf).toList();
        Map<Integer, BeamRule> rules = new TreeMap<>();
        IntStream.range(0, schedule.groups())
                .filter(group -> sums.get(group) > 0)
                .forEach(group -> rules.put(
                        group,
                        atSite(
                                whole.served().stream()
                                        .filter(user -> schedule.group(user) == group)
                                        .toList(),
                                pilots,
                                whole.csi().estimationError(),
                                all.ofShare(sums.get(group)),
                                whole.drop())));
        Doubles given = Doubles.generate(
                whole.givenPowers().size(),
                k -> Optional.ofNullable(rules.get(schedule.group(k)))
                        .map(rule -> rule.givenPowers().get(k))
                        .orElse(0.0));
        return new BeamRule(
                new ScheduledPrecoder(schedule, width, rules),
                instantaneous(),
                whole.served(),
                whole.csi(),
                Doubles.EMPTY,
                given,
                meanGainKnown,
                whole.drop());
    }

    BeamRule resolve(List<Integer> served, Doubles errors, PrecoderState state, int drop) {
        return new BeamRule(
                model.at(state),
                instantaneous(),
                served,
                Csi.of(errors, ageRadians),
                state.noise().map(level -> model.regularization(served.size(), level)),
                normalization == Normalization.NONE ? state.shares() : Doubles.EMPTY,
                meanGainKnown,
                drop);
    }
}
