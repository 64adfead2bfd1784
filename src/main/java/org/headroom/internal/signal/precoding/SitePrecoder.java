package org.headroom.internal.signal.precoding;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;

/**
 * A precoder at one site of a network, or on one sub-band. It works on the estimates of the pilots that the site serves, and of no other user, so its
 * cost does not grow with the network.
 *
 * @param inner the precoder proper, with each of those pilots for a user whose channel it knows
 * @param pilots the first user on each of them
 */
public record SitePrecoder(BeamRule inner, List<Integer> pilots) implements PrecoderModel {
    @Override
    public Beams open(BeamRule rule, ChannelEstimate estimate, Kernels kernels) {
        return open(rule, estimate, kernels, 0);
    }

    /** For a band that starts at this subcarrier. */
    Beams open(BeamRule rule, ChannelEstimate estimate, Kernels kernels, int first) {
        return new PilotBeams(this, rule, estimate, kernels, first);
    }

    @Override
    public int beams(int served) {
        return pilots.size();
    }

    @Override
    public boolean takesWholeTrials() {
        return inner.precoder().takesWholeTrials();
    }

    @Override
    public Optional<RayleighBeams> closedForm() {
        return inner.precoder().closedForm();
    }

    private static final class PilotBeams extends Beams {
        private final int first;
        private final int[] pilots;

        /** For each served user, the place of its pilot. */
        private final int[] places;

        private final ComplexRows rows;
        private final ChannelEstimate heard;
        private final Beams inner;
        private final RandomStream unused = new RandomStream(0);
        private final double[] byPilot;

        PilotBeams(SitePrecoder site, BeamRule rule, ChannelEstimate estimate, Kernels kernels, int first) {
            super(rule, estimate, kernels);
            this.first = first;
            pilots = site.pilots.stream().mapToInt(Integer::intValue).toArray();
            places = Arrays.stream(served)
                    .map(user -> site.pilots.indexOf(rule.csi().pilotOf(user)))
                    .toArray();
            rows = new ComplexRows(pilots.length, estimate.antennas());
            heard = new ChannelEstimate(site.inner.csi(), estimate.antennas(), estimate.isWhite(), kernels);
            inner = site.inner.open(heard, kernels);
            byPilot = new double[2 * pilots.length];
        }

        private void hear() {
            for (int i = 0; i < pilots.length; i++) {
                rows.copyRow(i, estimate.matrix(), pilots[i]);
            }
            heard.observe(rows, estimate.realization(), estimate.subcarrier() - first, unused);
        }

        @Override
        public void collect(int subcarriers) {
            hear();
            inner.collect(subcarriers);
        }

        @Override
        public boolean update() {
            hear();
            return inner.update();
        }

        @Override
        public void powers(double[] out) {
            inner.powers(byPilot);
            for (int rank = 0; rank < served.length; rank++) {
                out[served[rank]] = byPilot[places[rank]];
            }
        }

        @Override
        public void ownGains(double[] out) {
            if (!estimate.isPerfect()) {
                super.ownGains(out);
                return;
            }
            inner.ownGains(byPilot);
            for (int rank = 0; rank < served.length; rank++) {
                System.arraycopy(byPilot, 2 * places[rank], out, 2 * served[rank], 2);
            }
        }

        @Override
        public void steer(double[] weights, ComplexRows out, int row) {
            Arrays.fill(byPilot, 0);
            for (int rank = 0; rank < served.length; rank++) {
                byPilot[2 * places[rank]] += weights[2 * served[rank]];
                byPilot[2 * places[rank] + 1] += weights[2 * served[rank] + 1];
            }
            inner.steer(byPilot, out, row);
        }

        @Override
        public void beam(int rank, ComplexRows out) {
            inner.beam(places[rank], out);
        }
    }
}
