package org.headroom.internal.study.run;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.sweep.WorkUnit;

/** Computes batches of work units, here or on a cluster. */
public interface Backend extends AutoCloseable {
    /** A batch that is under way. */
    @FunctionalInterface
    interface Pending {
        /** For each of its units, a result for each of the unit's points. */
        List<List<CaseResult>> await(long milliseconds)
                throws InterruptedException, ExecutionException, TimeoutException;
    }

    Pending submit(List<WorkUnit> batch);

    /** How many batches can run at once. */
    int parallelism();

    /** The nanoseconds of work in a batch that make its overhead negligible. */
    double batchCost();

    /** Which kernels do the work, for the run's record. */
    String kernels();

    @Override
    void close();
}
