package org.headroom.internal.signal.measure;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.LinkSetup;

/** The probes of a link, in the order in which their blocks follow each other in an operating point's sums.
 *
 * @param batches how many copies of the blocks without a curve follow them; 0 for none. Each has the sums of every so-manyth trial, from which two cases' difference gets its interval
 */
public record Layout(LinkSetup setup, List<Probe> probes, int batches) implements Serializable {
    public static final int BATCHES = 16;

    public Layout(LinkSetup setup, List<Probe> probes) {
        this(setup, probes, 0);
    }

    public Layout inBatches() {
        return new Layout(setup, probes, BATCHES);
    }

    /** The places of the sums that batches have. */
    public int[] batched() {
        IntStream.Builder places = IntStream.builder();
        int start = 0;
        for (Probe probe : probes) {
            if (probe.curve().isEmpty()) {
                IntStream.range(start, start + probe.size(setup)).forEach(places);
            }
            start += probe.size(setup);
        }
        return places.build().toArray();
    }

    /** Whether stored sums of this length are this layout's, with batches or without. */
    public boolean fits(int length) {
        return length == size() || length == size() + BATCHES * batched().length;
    }

    /** The sums of all trials but one batch's; empty if there are no batches, or they do not hold all trials. */
    public List<double[]> withoutEachBatch(Doubles sums) {
        int size = size();
        int[] places = batched();
        // The first sum is the number of trials.
        if (batches == 0
                || sums.size() == size
                || Doubles.generate(BATCHES, batch -> sums.get(size + batch * places.length))
                                .sum()
                        != sums.get(0)) {
            return List.of();
        }
        return IntStream.range(0, BATCHES)
                .filter(batch -> sums.get(size + batch * places.length) > 0)
                .mapToObj(batch -> {
                    double[] rest = Doubles.generate(size, sums::get).toArray();
                    for (int i = 0; i < places.length; i++) {
                        rest[places[i]] -= sums.get(size + batch * places.length + i);
                    }
                    return rest;
                })
                .toList();
    }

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
