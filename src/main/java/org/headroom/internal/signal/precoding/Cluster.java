package org.headroom.internal.signal.precoding;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;

/**
 * Streams that are precoded together on one sub-band.
 *
 * @param served the streams, in rising order
 * @param pilots the first stream on each of their pilots. The precoder gets these rows of the estimate alone, so that its cost does not grow
 *     with other cells or sub-bands. None if it takes all rows in place
 * @param precoder at its operating point
 * @param regularization what is added to each row's diagonal entry of the unit-gain Gram matrix
 */
public record Cluster(
        int subBand, List<Integer> served, List<Integer> pilots, PrecoderModel precoder, Doubles regularization)
        implements Serializable {
    /** Streams on one pilot share a beam. */
    public int beamCount() {
        return isInPlace() ? served.size() : pilots.size();
    }

    boolean isInPlace() {
        return pilots.isEmpty();
    }

    /** As its precoder sees it: with a stream for each pilot. */
    Cluster ofPilots() {
        return new Cluster(0, IntStream.range(0, pilots.size()).boxed().toList(), List.of(), precoder, regularization);
    }
}
