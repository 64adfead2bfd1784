package org.headroom.internal.signal.measure;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.link.Link;
import org.headroom.internal.signal.link.Trial;
import org.headroom.internal.signal.medium.BeamCalibration;
import org.headroom.internal.signal.model.OperatingPoint;

/** A link with its probes, for one thread. */
public final class Bench {
    private final Layout layout;
    private final Link link;
    private final int size;
    private final int[] batched;
    private final Probe.Recorder[] recorders;

    public Bench(Layout layout, BeamCalibration calibration, Kernels kernels) {
        this.layout = layout;
        size = layout.size();
        batched = layout.batches() == 0 ? new int[0] : layout.batched();
        link = new Link(layout.setup(), calibration, kernels);
        recorders = layout.probes().stream()
                .map(probe -> probe.open(layout.setup(), kernels))
                .toArray(Probe.Recorder[]::new);
    }

    public Layout layout() {
        return layout;
    }

    public Link link() {
        return link;
    }

    /** Runs a range of trials. Returns, for each operating point, the sums that {@link Measurement} reads. */
    public double[][] run(List<OperatingPoint> points, int drop, long firstTrial, int trials) {
        List<List<Trial>> views = link.connect(points);
        link.expect(firstTrial + trials);
        double[][] sums = new double[points.size()][size + layout.batches() * batched.length];
        double[] before = new double[batched.length];
        Block[][] blocks = new Block[sums.length][];
        Arrays.setAll(blocks, i -> layout.blocks(sums[i]));
        for (long trial = firstTrial; trial < firstTrial + trials; trial++) {
            link.trial(drop, trial);
            for (int i = 0; i < blocks.length; i++) {
                int batch = size + (int) (trial % Layout.BATCHES) * batched.length;
                for (int j = 0; j < batched.length; j++) {
                    before[j] = sums[i][batched[j]];
                }
                record(views.get(i), trial, blocks[i]);
                for (int j = 0; j < batched.length; j++) {
                    sums[i][batch + j] += sums[i][batched[j]] - before[j];
                }
            }
        }
        return sums;
    }

    private void record(List<Trial> slot, long trial, Block[] blocks) {
        for (int symbol = 0; symbol < slot.size(); symbol++) {
            for (int probe = 0; probe < recorders.length; probe++) {
                blocks[probe].moveTo(symbol);
                recorders[probe].add(slot.get(symbol), trial * slot.size() + symbol, blocks[probe]);
            }
        }
    }
}
