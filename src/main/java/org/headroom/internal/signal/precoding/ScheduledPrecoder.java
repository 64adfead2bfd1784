package org.headroom.internal.signal.precoding;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * A precoder on each sub-band, which knows only that sub-band's users.
 *
 * @param width the subcarriers of each
 * @param rules by group, each with a {@link SitePrecoder}; a group without power has none
 */
public record ScheduledPrecoder(Schedule schedule, int width, Map<Integer, BeamRule> rules) implements PrecoderModel {
    private PrecoderModel any() {
        return rules.values().iterator().next().precoder();
    }

    @Override
    public Beams open(BeamRule rule, ChannelEstimate estimate, Kernels kernels) {
        return new GroupBeams(this, rule, estimate, kernels);
    }

    /** The beams of the largest group. */
    @Override
    public int beams(int served) {
        return rules.values().stream().mapToInt(BeamRule::beamCount).max().orElseThrow();
    }

    @Override
    public boolean takesWholeTrials() {
        return any().takesWholeTrials();
    }

    @Override
    public Optional<RayleighBeams> closedForm() {
        return any().closedForm();
    }

    private static final class GroupBeams extends Beams {
        private final int width;
        private final Map<Integer, Beams> groups = new HashMap<>();
        private @Nullable Beams active;

        GroupBeams(ScheduledPrecoder model, BeamRule whole, ChannelEstimate estimate, Kernels kernels) {
            super(whole, estimate, kernels);
            width = model.width;
            model.rules.forEach((group, rule) ->
                    groups.put(group, ((SitePrecoder) rule.precoder()).open(rule, estimate, kernels, group * width)));
        }

        @Override
        public void collect(int subcarriers) {
            active = groups.get(estimate.subcarrier() / width);
            if (active != null) {
                active.collect(width);
            }
        }

        @Override
        public boolean update() {
            active = groups.get(estimate.subcarrier() / width);
            return active == null || active.update();
        }

        private void fill(double[] out, BiConsumer<Beams, double[]> values) {
            Arrays.fill(out, 0);
            if (active != null) {
                values.accept(active, out);
            }
        }

        @Override
        public void powers(double[] out) {
            fill(out, Beams::powers);
        }

        @Override
        public void ownGains(double[] out) {
            fill(out, Beams::ownGains);
        }

        @Override
        public void crossGains(double[] out) {
            fill(out, Beams::crossGains);
        }

        @Override
        public void steer(double[] weights, ComplexRows out, int row) {
            if (active == null) {
                out.clearRow(row);
            } else {
                active.steer(weights, out, row);
            }
        }

        @Override
        public void beam(int rank, ComplexRows out) {
            int own = active == null ? -1 : Arrays.binarySearch(active.served, served[rank]);
            if (active == null || own < 0) {
                out.clear();
            } else {
                active.beam(own, out);
            }
        }
    }
}
