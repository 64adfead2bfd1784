package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.Allocator;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.placement.Network;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.theory.allocation.Design;
import org.headroom.internal.theory.allocation.PaperAllocator;
import org.headroom.internal.theory.emission.ClipFrontier;
import org.headroom.internal.theory.emission.DriveLimit;
import org.headroom.internal.theory.emission.EmissionRules;

/** How one allocator of a study comes to its powers for a drop. */
public interface Policy extends Serializable {

    /**
     * What an allocator is built for.
     *
     * @param paper the model that the paper's allocators assume
     * @param own that of the configured amplifier
     * @param emissions the limits that searching allocators keep
     */
    record Context(
            Choices choices, Goal goal, double referenceBackOff, Design paper, Design own, EmissionRules emissions) {
        /** A limit for an allocator to keep, which then belongs to the identity of its work. */
        public DriveLimit limit(boolean mayClip) {
            if (emissions.limits().isOn()) {
                choices.identify(
                        "emission limits",
                        List.of(
                                String.valueOf(emissions.limits().minAclrDb()),
                                String.valueOf(emissions.limits().maxEvmPercent())));
            }
            return mayClip ? emissions.byAnyMeans() : emissions.byBackOff();
        }
    }

    Decision decide(Drop drop, Kernels kernels);

    /** The limit that its decisions are held to on the form, site by site. */
    default DriveLimit limit() {
        return DriveLimit.None.NONE;
    }

    /** Whether it may choose a clip level. */
    default boolean clips() {
        return limit() instanceof ClipFrontier;
    }

    /** Whether it designs for zero forcing at each site alone, and so needs an antenna to spare there. */
    default boolean needsSpareAntenna() {
        return false;
    }

    /** All that its decision for a drop depends on. Points that agree in it share that decision, and the trials' work on it. */
    default List<Object> inputs(SweepPoint point) {
        return List.of(
                this,
                point.surroundings(),
                point.link().seed(),
                point.link().antennas(),
                point.link().users(),
                point.power().scheduler(),
                point.amplifiers().saturationW());
    }

    /** What it knows of a drop that no key of the point says, for the identity of its work. */
    default Doubles given(int drop) {
        return Doubles.EMPTY;
    }

    /** The back-off in dB that its rows show for Ψ. */
    default double iboDb(SweepPoint point, double backOff) {
        return Units.db(backOff);
    }

    /** Whether it decides for all sites of a network. Any other runs at each site, unaware of the rest. */
    default boolean spansSites() {
        return false;
    }

    /** Whether it designs for the study's objective, floor and design model. */
    default boolean followsGoal() {
        return false;
    }

    /** Whether these powers, which it chose, lie at an end of the back-offs that it searches. */
    default boolean isAtEdge(Drop drop, Decision chosen) {
        return false;
    }

    /** The allocator's decision if it aims so many times above the floor; empty if it cannot. */
    default Optional<Decision> aboveFloor(Drop drop, double margin) {
        return Optional.empty();
    }

    /** Whether it simulates, so that its decision is worth a work unit of its own. */
    default boolean simulates() {
        return false;
    }

    /** About how many nanoseconds a decision takes. */
    default double cost(SweepPoint point) {
        return 20_000 + 2000.0 * point.link().users();
    }

    /** An allocator that sees only the cell. */
    record ByAllocator(Allocator allocator) implements Policy {
        @Override
        public Decision decide(Drop drop, Kernels kernels) {
            return Decision.of(allocator.allocate(drop.cell()));
        }

        @Override
        public DriveLimit limit() {
            return allocator instanceof PaperAllocator paper ? paper.design().limit() : DriveLimit.None.NONE;
        }

        @Override
        public boolean needsSpareAntenna() {
            return allocator instanceof PaperAllocator paper && (paper.choosesPower() || paper.fills());
        }
    }

    /** The back-off and the shares that a link study sets. */
    record Configured() implements Policy {
        @Override
        public Decision decide(Drop drop, Kernels kernels) {
            return drop.coverage().configuredPowers();
        }

        /** An operating point holds the back-off and the shares itself. */
        @Override
        public List<Object> inputs(SweepPoint point) {
            return List.of();
        }

        @Override
        public double iboDb(SweepPoint point, double backOff) {
            return point.placement() instanceof Network network
                            && !network.powersW().isEmpty()
                    ? Units.db(backOff)
                    : point.power().iboDb();
        }

        @Override
        public double cost(SweepPoint point) {
            return 0;
        }
    }

    /** Powers in watts that were worked out elsewhere, by drop and user, with any groups from 1. */
    record Given(List<Doubles> powersW, List<Doubles> groups, boolean nullsIdleUsers) implements Policy {
        @Override
        public boolean spansSites() {
            return true;
        }

        @Override
        public Doubles given(int drop) {
            return groups.isEmpty()
                    ? powersW.get(drop)
                    : Doubles.join(new double[][] {
                        powersW.get(drop).toArray(), groups.get(drop).toArray()
                    });
        }

        @Override
        public Decision decide(Drop drop, Kernels kernels) {
            return Decision.ofWatts(powersW.get(drop.number()))
                    .nullingIdle(nullsIdleUsers)
                    .onSubBands(
                            groups.isEmpty()
                                    ? List.of()
                                    : ofUsers(
                                            groups.get(drop.number()),
                                            drop.cell().users()));
        }

        /** In a network they are listed for every site. If those differ, all are kept, to be refused. */
        private static List<Integer> ofUsers(Doubles listed, int users) {
            boolean shared = IntStream.range(0, listed.size()).allMatch(i -> listed.get(i) == listed.get(i % users));
            return listed.stream()
                    .limit(shared ? users : listed.size())
                    .mapToObj(group -> group % 1 == 0 ? (int) group - 1 : -1)
                    .toList();
        }
    }
}
