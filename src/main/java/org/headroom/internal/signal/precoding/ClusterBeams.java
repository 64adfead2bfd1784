package org.headroom.internal.signal.precoding;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.headroom.internal.signal.estimation.Csi;
import org.jspecify.annotations.Nullable;

/** The beams of a site's clusters. Each subcarrier has those of one, which works on the estimates of its own pilots. */
final class ClusterBeams extends Beams {
    private final int width;
    private final boolean divided;
    private final @Nullable OnPilots[] bySubBand;
    private final RandomStream unused = new RandomStream(0);
    private @Nullable OnPilots active;

    /** One cluster's precoder at work. */
    private final class OnPilots {
        private final int[] streams;
        private final int[] pilots;
        /** For each stream, the place of its pilot. */
        private final int[] places;

        private final ComplexRows rows;
        private final ChannelEstimate heard;
        private final Beams beams;
        private final double[] values;

        OnPilots(Cluster cluster, Csi csi) {
            streams = cluster.served().stream().mapToInt(Integer::intValue).toArray();
            pilots = cluster.pilots().stream().mapToInt(Integer::intValue).toArray();
            places = Arrays.stream(streams)
                    .map(stream -> cluster.pilots().indexOf(csi.pilotOf(stream)))
                    .toArray();
            rows = new ComplexRows(pilots.length, estimate.antennas());
            heard = new ChannelEstimate(
                    Csi.of(Doubles.filled(pilots.length, 0), 0), estimate.antennas(), estimate.isWhite(), kernels);
            beams = cluster.precoder().open(cluster.ofPilots(), heard, kernels);
            values = new double[2 * pilots.length];
        }
    }

    ClusterBeams(BeamRule rule, ChannelEstimate estimate, Kernels kernels) {
        super(rule.served(), estimate, kernels);
        width = rule.width();
        divided = rule.schedule().isOn();
        // The last place is for the subcarriers that are left over.
        bySubBand = new OnPilots[rule.schedule().groups() + 1];
        rule.clusters()
                .forEach(cluster -> bySubBand[divided ? cluster.subBand() : 0] = new OnPilots(cluster, rule.csi()));
    }

    /** Hands the current subcarrier to its cluster, if it has one. */
    private @Nullable OnPilots hear() {
        int subBand = divided ? Math.min(estimate.subcarrier() / width, bySubBand.length - 1) : 0;
        OnPilots cluster = bySubBand[subBand];
        if (cluster != null) {
            for (int i = 0; i < cluster.pilots.length; i++) {
                cluster.rows.copyRow(i, estimate.matrix(), cluster.pilots[i]);
            }
            cluster.heard.observe(
                    cluster.rows, estimate.realization(), estimate.subcarrier() - subBand * width, unused);
        }
        return cluster;
    }

    @Override
    public void collect(int subcarriers) {
        active = hear();
        if (active != null) {
            active.beams.collect(divided ? width : subcarriers);
        }
    }

    @Override
    public boolean update() {
        active = hear();
        return active == null || active.beams.update();
    }

    @Override
    public void powers(double[] out) {
        Arrays.fill(out, 0, estimate.users(), 0);
        if (active != null) {
            active.beams.powers(active.values);
            for (int rank = 0; rank < active.streams.length; rank++) {
                out[active.streams[rank]] = active.values[active.places[rank]];
            }
        }
    }

    @Override
    public void ownGains(double[] out) {
        if (!estimate.isPerfect()) {
            super.ownGains(out);
            return;
        }
        Arrays.fill(out, 0);
        if (active != null) {
            active.beams.ownGains(active.values);
            for (int rank = 0; rank < active.streams.length; rank++) {
                System.arraycopy(active.values, 2 * active.places[rank], out, 2 * active.streams[rank], 2);
            }
        }
    }

    @Override
    public void steer(double[] weights, ComplexRows out, int row) {
        if (active == null) {
            out.clearRow(row);
            return;
        }
        Arrays.fill(active.values, 0);
        for (int rank = 0; rank < active.streams.length; rank++) {
            active.values[2 * active.places[rank]] += weights[2 * active.streams[rank]];
            active.values[2 * active.places[rank] + 1] += weights[2 * active.streams[rank] + 1];
        }
        active.beams.steer(active.values, out, row);
    }

    @Override
    boolean hasBeam(int rank) {
        return active != null && Arrays.binarySearch(active.streams, served[rank]) >= 0;
    }

    @Override
    public void beam(int rank, ComplexRows out) {
        if (active != null && hasBeam(rank)) {
            active.beams.beam(active.places[Arrays.binarySearch(active.streams, served[rank])], out);
        } else {
            out.clear();
        }
    }
}
