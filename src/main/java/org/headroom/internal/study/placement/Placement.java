package org.headroom.internal.study.placement;

import java.io.Serializable;
import java.util.List;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;

/** Where the users' path losses come from. */
public interface Placement extends Serializable {
    default int drops() {
        return 1;
    }

    /** A drop's path losses if the config lists them, so that they belong to that drop's identity and not to the point's. */
    default Doubles given(int drop) {
        return Doubles.EMPTY;
    }

    /** No path loss is given, so there is no noise. */
    record Noiseless() implements Placement {}

    /** A path loss for each user. */
    record Fixed(Doubles pathLossDb) implements Placement {
        @Override
        public Doubles given(int drop) {
            return pathLossDb;
        }
    }

    /** A path loss for each drop and user. */
    record Listed(List<Doubles> pathLossDb) implements Placement {
        @Override
        public int drops() {
            return pathLossDb.size();
        }

        @Override
        public Doubles given(int drop) {
            return pathLossDb.get(drop);
        }
    }

    /**
     * The path losses at which each user has this mean SNR through an ideal amplifier.
     *
     * @param allowance the part of it, as a ratio, that makes up for the real amplifiers' λ under {@code ebn0_db}
     */
    record AtSnr(Doubles snrDb, double allowance) implements Placement {}

    /** The path losses at which each user has this P·β/σ². */
    record AtTransmitSnr(Doubles snrDb) implements Placement {}

    /** Users uniform over the area of a ring, with the urban path loss of the paper. */
    record RandomCell(double radiusM, double minDistanceM, double carrierGhz, int drops) implements Placement {
        public Doubles pathLossDb(long seed, int drop, int users) {
            RandomStream random = new RandomStream(seed).restart(RandomStream.Purpose.POSITIONS, drop, 0);
            double inner = minDistanceM * minDistanceM;
            return Doubles.generate(users, k -> Math.sqrt(inner + random.nextDouble() * (radiusM * radiusM - inner)))
                    .map(this::pathLossDb);
        }

        public double pathLossDb(double distanceM) {
            return 22.7 + 36.7 * Math.log10(distanceM) + 26 * Math.log10(carrierGhz);
        }
    }
}
