package org.headroom.internal.run;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.headroom.internal.numeric.KernelChoice;
import org.headroom.internal.study.CaseResult;
import org.headroom.internal.study.Study;
import org.headroom.internal.study.UnitRunner;
import org.headroom.internal.study.WorkUnit;

/** Runs batches on this machine's cores. */
public final class ThreadBackend implements Backend {
    private final int threads;
    private final ExecutorService pool;

    @SuppressWarnings("ThreadLocalUsage") // The threads end with this instance, and their buffers with them.
    private final ThreadLocal<UnitRunner> runners;

    public ThreadBackend(Study study, int threads) {
        this.threads = threads;
        runners = ThreadLocal.withInitial(() -> new UnitRunner(study, KernelChoice.best()));
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "headroom-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public Future<List<List<CaseResult>>> submit(List<WorkUnit> batch) {
        return pool.submit(() -> batch.stream().map(runners.get()::run).toList());
    }

    @Override
    public int parallelism() {
        return threads;
    }

    @Override
    public double batchCost() {
        return 3e7;
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
