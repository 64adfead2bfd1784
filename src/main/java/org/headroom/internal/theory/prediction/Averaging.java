package org.headroom.internal.theory.prediction;

import java.util.List;
import java.util.function.IntFunction;
import org.headroom.internal.base.numeric.Doubles;

/** A prediction that is a mean over the trials' own channels. Those are worked out one by one, so the work can be shared, stopped and saved. */
public interface Averaging {
    /** How many realisations are drawn at first. Their number then doubles until the mean is precise enough. */
    int fewest();

    int most();

    /** About how many it will take. */
    int likely();

    /** About how many nanoseconds each takes. */
    double cost();

    /** The memory of one thread. */
    long bytes();

    /** For one thread: from a realisation's number to its terms. */
    IntFunction<Doubles> open(Realizations.Drawer channels);

    /** From the terms of the first realisations. */
    Forecast mean(List<Doubles> drawn);
}
