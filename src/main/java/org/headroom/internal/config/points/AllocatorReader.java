package org.headroom.internal.config.points;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.ScheduleKeys;
import org.headroom.internal.files.data.PowerFile;
import org.headroom.internal.signal.amplifier.Ideal;
import org.headroom.internal.signal.model.Consumption;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.study.allocators.AtEachSite;
import org.headroom.internal.study.allocators.Scheduling;
import org.headroom.internal.study.sweep.ConfiguredBeams;
import org.headroom.internal.study.sweep.Goal;
import org.headroom.internal.study.sweep.Policy;
import org.headroom.internal.study.sweep.PowerChoice;
import org.headroom.internal.study.sweep.StudyKind;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.allocation.Design;
import org.headroom.internal.theory.allocation.Objective;
import org.headroom.internal.theory.prediction.ClosedForm;

/** Reads an allocation study's goal and its allocators: built-in ones, plug-ins, and files of powers. */
final class AllocatorReader {
    /** Back-offs that allocators choose lie well within these. */
    private static final Statistics.Interval LIKELY_IBO_DB = new Statistics.Interval(-10, 40);

    private final Settings settings;
    private final LinkSetup link;
    private final Goal goal;

    AllocatorReader(Settings settings, LinkSetup link, Goal goal) {
        this.settings = settings;
        this.link = link;
        this.goal = goal;
    }

    /** The keys of the consumption are read only if they are asked for, since giving one turns its measurement on. */
    static Goal goal(Settings settings, StudyKind kind) {
        boolean allocation = kind.choosesPowers();
        boolean delivered = allocation && settings.text(PowerKeys.OBJECTIVE).equals(PowerKeys.THROUGHPUT);

        Objective objective =
                allocation && !delivered ? settings.choice(PowerKeys.OBJECTIVE, Objective.class) : Objective.SUM_RATE;
        Consumption consumption = measuresConsumption(settings, objective)
                ? new Consumption(
                        settings.choice(PowerKeys.AMPLIFIER_CLASS, Consumption.AmplifierClass.class),
                        settings.number(PowerKeys.STATIC_POWER),
                        settings.number(PowerKeys.POWER_PER_ANTENNA))
                : Consumption.DEFAULT;
        Rate rate = settings.choice(PowerKeys.RATE, Rate.class);
        if (!allocation) {
            return new Goal(objective, rate, 0, consumption, false, ClosedForm.PAPER, false, 0);
        }
        String model = settings.text(PowerKeys.DESIGN_MODEL);
        boolean measured = model.equals("measured");
        return new Goal(
                objective,
                rate,
                settings.number(PowerKeys.MIN_RATE),
                consumption,
                delivered,
                model.equals("paper") ? ClosedForm.PAPER : ClosedForm.REFINED,
                measured || settings.text(PowerKeys.DESIGN_FOR).equals("link"),
                measured ? settings.count(PowerKeys.DESIGN_TRIALS) : 0);
    }

    static boolean measuresConsumption(Settings settings, Objective objective) {
        return settings.hasSection("consumption") || objective == Objective.ENERGY_EFFICIENCY;
    }

    List<PowerChoice.Named> read(SweepPoint.Amplifiers amplifiers, ConfiguredBeams precoder, int point, int drops) {
        Design paper = settings.resolution().once(Design.class, List.of(link.grid()), () -> Design.paper(link.grid()));
        boolean ideal = amplifiers.curve().amplifier() instanceof Ideal;
        if (ideal) {
            settings.warn(
                    "An ideal amplifier has no best power, so the closed forms' allocators design for the soft limiter.");
        }
        Policy.Context context = new Policy.Context(
                settings,
                goal,
                Units.ratio((Double) settings.peek(PowerKeys.IBO)),
                paper,
                new Design(ideal ? paper.amplifier() : amplifiers.curve(), goal.form(), precoder.instantaneous()),
                amplifiers.emissions());
        Faults faults = new Faults();
        List<PowerChoice.Named> named = new ArrayList<>();
        for (Object item : (List<?>) settings.value(PowerKeys.ALLOCATORS)) {
            if (item instanceof Map<?, ?> file) {
                Policy.Given given =
                        given(file, point, drops, link.arrays() * link.antennas() * amplifiers.saturationW());
                named.add(new PowerChoice.Named(
                        String.valueOf(file.get("name")),
                        Identity.of(settings, List.of("file", given.nullsIdleUsers())),
                        given));
            } else {
                Policy policy = settings.build(settings.catalog().allocators(), (String) item, context, faults);
                List<String> faulty =
                        meetsFloorOnSubBands(policy) ? List.of("missed the floor on a network's sub-bands") : List.of();
                faulty.forEach(settings.resolution()::corrected);
                named.add(new PowerChoice.Named(
                        (String) item, Identity.corrected(Identity.of(settings, item), faulty), placed(policy)));
            }
        }
        faults.throwIfAny();
        if (named.isEmpty()
                || named.stream().map(PowerChoice.Named::name).distinct().count() < named.size()) {
            throw settings.error(PowerKeys.ALLOCATORS, "is empty or names one twice. List each allocator once.");
        }
        if (!goal.isPlain()
                && named.stream().noneMatch(allocator -> allocator.policy().followsGoal())) {
            settings.warn(
                    "Only global, global-select, max-min and network design for the objective, the floor and the design model, and none of them is listed.");
        }
        if (amplifiers.emissions().frontier() != null
                && named.stream().noneMatch(allocator -> allocator.policy().clips())) {
            settings.warn(
                    "Only global, global-select, max-min and network choose a clip level, and none of them is listed.");
        }
        warnOfIdleSweeps(named.stream().map(PowerChoice.Named::policy).toList());
        return List.copyOf(named);
    }

    /** These keys are read in every allocation study, whether or not an allocator uses them. */
    private void warnOfIdleSweeps(List<Policy> policies) {
        boolean designs = policies.stream().anyMatch(Policy::followsGoal) || CodingReader.isOn(settings);
        boolean usesBackOff = policies.stream().anyMatch(policy -> !(policy instanceof Policy.Given))
                || Stream.of(PowerKeys.SNR, PowerKeys.TRANSMIT_SNR, PowerKeys.EBN0)
                        .anyMatch(settings::has);
        Stream.concat(
                        designs
                                ? Stream.empty()
                                : Stream.of(PowerKeys.DESIGN_FOR, PowerKeys.DESIGN_TRIALS, PowerKeys.DESIGN_MODEL),
                        usesBackOff ? Stream.empty() : Stream.of(PowerKeys.IBO))
                .filter(key -> settings.isSwept(key) && !settings.isSwept(PowerKeys.ALLOCATORS))
                .forEach(key -> settings.warn(key.path + " is swept, but changes nothing for these allocators."));
    }

    /** Another column or array of the same file, laid out like the powers. */
    private List<Doubles> groups(Map<?, ?> entry, PowerFile powers, int point, int drops) {
        if (entry.get("groups") == null) {
            return List.of();
        }
        if (!settings.hasSection("schedule")) {
            throw settings.error(
                    PowerKeys.ALLOCATORS,
                    "an allocator's own groups need a schedule. Add schedule.groups, with their number or auto.");
        }
        PowerFile file = new PowerFile(
                powers.file(), String.valueOf(entry.get("groups")), Unit.named("w"), powers.rows(), link.sites());
        return settings.once(PowerFile.Powers.class, List.of(file), () -> file.read(settings.resolution()))
                .watts(point, settings.resolution().points(), drops, link.powerCount());
    }

    private Policy placed(Policy policy) {
        if (policy.spansSites()) {
            return policy;
        }
        if (link.sites() > 1) {
            return meetsFloorOnSubBands(policy) ? new Scheduling(new AtEachSite(policy)) : new AtEachSite(policy);
        }
        return isScheduled() ? new Scheduling(policy) : policy;
    }

    private boolean isScheduled() {
        return !settings.peek(ScheduleKeys.GROUPS).equals(1L);
    }

    /** Whether it is to meet a floor on the sub-bands of a network's sites. */
    private boolean meetsFloorOnSubBands(Policy policy) {
        return link.sites() > 0
                && isScheduled()
                && goal.minRateBps() > 0
                && policy.followsGoal()
                && !policy.spansSites();
    }

    private Policy.Given given(Map<?, ?> entry, int point, int drops, double fullPowerW) {
        PowerFile file = new PowerFile(
                (Path) Objects.requireNonNull(entry.get("file")),
                Objects.toString(entry.get("variable"), ""),
                Unit.named(Objects.toString(entry.get("unit"), "")),
                RowConditions.of(settings),
                link.sites());
        PowerFile.Powers powers = settings.resolution()
                .once(PowerFile.Powers.class, List.of(file), () -> file.read(settings.resolution()));
        settings.noteTable(powers.applied());
        List<Doubles> watts = powers.watts(point, settings.resolution().points(), drops, link.powerCount());
        double iboDb = Units.db(fullPowerW
                / Statistics.median(watts.stream().mapToDouble(Doubles::sum).toArray()));
        if (file.unit().isEmpty() && (iboDb < LIKELY_IBO_DB.low() || iboDb > LIKELY_IBO_DB.high())) {
            settings.warn(
                    file.file() + ": in the median drop, these powers drive the amplifiers "
                            + Numbers.fixed(Math.abs(iboDb), 0) + " dB " + (iboDb < 0 ? "past" : "below")
                            + " saturation, so they may be in another unit. Set the allocator's unit to w, mw, dbm or dbw to say which.");
        }
        return new Policy.Given(
                watts.stream().map(settings.resolution()::shared).toList(),
                groups(entry, file, point, drops),
                !Objects.equals(entry.get("null_idle_users"), false));
    }
}
