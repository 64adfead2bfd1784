package org.headroom.internal.config.points;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.headroom.internal.base.keys.Conflict;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.ScheduleKeys;
import org.headroom.internal.study.allocators.Scheduling;
import org.headroom.internal.study.sweep.Scheduler;

/** Reads the section {@code schedule}, and knows what it rules out. */
record ScheduleReader(Settings settings) {
    static final List<Conflict<Draft>> CONFLICTS = List.of(
            schedule(
                    "method",
                    "the reduced method",
                    "the reduced method's distribution is that of one precoder on the whole band.",
                    "Use method: fast.",
                    Draft::isReduced),
            schedule(
                    "waveform",
                    "the narrowband waveform",
                    "narrowband has no subcarriers to divide.",
                    "Use OFDM.",
                    point -> point.grid().narrowband()),
            schedule(
                    "precoder.file",
                    "stored weights",
                    "stored beams were formed for all users together, and each group needs its own.",
                    "Give the precoder by name, or as a function.",
                    point -> point.has(LinkKeys.PRECODER_FILE)),
            schedule(
                    "receiver.cancellation",
                    "cancellation",
                    "the distortion on a sub-band also comes from the symbols on the others, which its receiver does not decide.",
                    "Leave it out.",
                    point -> new ReceiverReader(point.settings()).measuresCancellation()),
            schedule(
                    "snr_db ebn0_db",
                    "snr_db or ebn0_db",
                    "a user's SNR depends on its group, and the groups go by the path losses that the SNR would set.",
                    "Use transmit_snr_db or path_loss_db.",
                    point -> point.has(PowerKeys.SNR) || point.has(PowerKeys.EBN0)),
            auto(
                    "a link study",
                    "a link study has no allocator to choose the groups.",
                    point -> !point.kind().choosesPowers()),
            auto(
                    "a code",
                    "a block fills a sub-band, so the code is defined only once their number is.",
                    Draft::isCoded),
            auto(
                    "a network",
                    "a user has the same sub-band at all sites, so no site can choose their number alone.",
                    Draft::isNetwork),
            auto(
                    "a measured design",
                    "the numbers of groups are compared on the refined form, which a measured design does not rely on.",
                    point -> point.is(PowerKeys.DESIGN_MODEL, "measured")));

    private static Conflict<Draft> schedule(
            String keys, String what, String why, String remedy, Predicate<Draft> holds) {
        return Conflict.of(
                "schedule.groups " + keys,
                "sub-bands with " + what,
                why,
                remedy,
                point -> point.isScheduled() && holds.test(point));
    }

    private static Conflict<Draft> auto(String what, String why, Predicate<Draft> holds) {
        return Conflict.of(
                "schedule.groups",
                "groups: auto with " + what,
                why,
                "Give a number of groups, or sweep it.",
                point -> point.is(ScheduleKeys.GROUPS, "auto") && holds.test(point));
    }

    Scheduler read(Draft draft) {
        if (!settings.hasSection("schedule")) {
            return Scheduler.NONE;
        }
        if (!(settings.value(ScheduleKeys.GROUPS) instanceof Long count)) {
            if (Scheduling.counts(draft.antennas(), draft.users(), draft.grid().subcarriers())
                    .isEmpty()) {
                throw settings.error(
                        ScheduleKeys.GROUPS,
                        "finds no number of groups up to 12 that leaves an antenna to spare in each, on at least 8 subcarriers. Give the number, or use fewer users.");
            }
            return new Scheduler(Scheduler.AUTO, List.of(), false);
        }
        int groups = count.intValue();
        int subcarriers = draft.grid().subcarriers();
        if (groups > 1 && subcarriers / groups < 2) {
            throw settings.error(
                    ScheduleKeys.GROUPS,
                    "leaves a sub-band fewer than 2 of the " + subcarriers + " subcarriers. Use fewer groups.");
        }
        if (subcarriers % groups != 0) {
            settings.warn("schedule.groups = " + groups + " does not divide " + subcarriers
                    + " subcarriers, and leaves " + subcarriers % groups + " empty at the top.");
        }
        Object assignment = settings.value(ScheduleKeys.ASSIGNMENT);
        Scheduler scheduler = new Scheduler(
                groups,
                assignment instanceof Doubles given ? listed(given, groups, draft.users()) : List.of(),
                assignment.equals("sorted"));
        if (groups > 1 && !draft.isNetwork()) {
            requireAntennas(scheduler, draft);
        }
        return groups == 1 ? Scheduler.NONE : scheduler;
    }

    private List<Integer> listed(Doubles given, int groups, int users) {
        if (given.size() != users || given.stream().anyMatch(group -> group % 1 != 0 || group > groups)) {
            throw settings.error(
                    ScheduleKeys.ASSIGNMENT,
                    "takes a whole number from 1 to schedule.groups = " + groups + " for each of the " + users
                            + " users. Correct one of the two keys.");
        }
        return given.stream().mapToObj(group -> (int) group - 1).toList();
    }

    private void requireAntennas(Scheduler scheduler, Draft draft) {
        int largest = scheduler.given().stream()
                .mapToInt(group -> Collections.frequency(scheduler.given(), group))
                .max()
                .orElse((draft.users() + scheduler.groups() - 1) / scheduler.groups());
        int most = draft.antennas() - (draft.isInstantaneous() && !draft.kind().choosesPowers() ? 0 : 1);
        if (largest > most && (draft.precoder().needsFullRank() || draft.kind().choosesPowers())) {
            throw settings.error(
                    ScheduleKeys.GROUPS,
                    "leaves " + largest + " users in one group, and zero forcing with antennas = " + draft.antennas()
                            + " takes at most " + most + ". Use more groups or antennas.");
        }
    }
}
