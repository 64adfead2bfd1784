package org.headroom.internal.signal.measure;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.link.Trial;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;

/** One measurement of the trials. It owns a block of sums that add across trials, and says what they mean. */
public interface Probe extends Serializable {
    /** A probe at work on one thread. */
    @FunctionalInterface
    interface Recorder {
        /** Takes one symbol. {@code number} counts the symbols of all trials, from 0. */
        void add(Trial trial, long number, Block sums);
    }

    /**
     * A column of results.csv.
     *
     * @param metrics any of these turns it on
     * @param perUser whether users.csv has it too; otherwise it is asked for the pool alone
     * @param value from a measurement and a user; NaN for an empty cell
     */
    record Column(String name, List<String> metrics, boolean perUser, ToDoubleBiFunction<Measurement, Integer> value) {}

    /** Names its block, and its table if it has a curve. Stored sums depend on it. */
    String name();

    /** The values of the key {@code metrics} that turn it on; none if it is always on. */
    List<String> metrics();

    /** How many sums it has. */
    int size(LinkSetup setup);

    Recorder open(LinkSetup setup, Kernels kernels);

    /** What it asks of a trial, given the metrics that are on. */
    default Set<Need> needs(Set<String> metrics) {
        return Set.of();
    }

    /** Whether it looks at the array from outside, and so depends on its geometry. */
    default boolean seesArray() {
        return false;
    }

    /** About how many nanoseconds it takes per symbol, beyond what its needs cost. */
    default double cost(LinkSetup setup) {
        return 0;
    }

    /** The memory of one thread's recorder, beside its sums. */
    default long bytes(LinkSetup setup) {
        return 0;
    }

    /** Why it cannot measure this link, with the remedy. */
    default Optional<String> objection(LinkSetup setup) {
        return Optional.empty();
    }

    default List<Column> columns() {
        return List.of();
    }

    /** What makes its table, if it has one. */
    default Optional<Function<Measurement, Curve>> curve() {
        return Optional.empty();
    }

    /** The report's figures of its columns or its curve. */
    default List<FigureRequest> charts() {
        return List.of();
    }

    /** Why a user's row, or the pool's, is not to be trusted. */
    default Optional<Status> status(Measurement measured, int user) {
        return Optional.empty();
    }

    /** Where its {@link #status} concerns its own metrics alone: that of each, by the metric's name. */
    default Map<String, BiFunction<Measurement, Integer, Optional<Status>>> ownStatuses() {
        return Map.of();
    }
}
