package org.headroom.internal.signal.measure;

import java.io.Serializable;
import java.util.List;
import org.headroom.internal.signal.model.LinkSetup;

/** The probes of a link, in the order in which their blocks follow each other in an operating point's sums. */
public record Layout(LinkSetup setup, List<Probe> probes) implements Serializable {
    public int size() {
        return probes.stream().mapToInt(probe -> probe.size(setup)).sum();
    }

    /** Each probe's block of these sums, in order. */
    Block[] blocks(double[] sums) {
        Block[] blocks = new Block[probes.size()];
        int start = 0;
        for (int i = 0; i < blocks.length; i++) {
            int size = probes.get(i).size(setup);
            blocks[i] = new Block(sums, start, size, setup.slot().symbols());
            start += size;
        }
        return blocks;
    }

    /** About how many nanoseconds all probes take per trial and operating point. */
    public double cost() {
        return probes.stream().mapToDouble(probe -> probe.cost(setup)).sum()
                * setup.slot().symbols();
    }
}
