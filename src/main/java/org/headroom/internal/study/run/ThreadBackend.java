package org.headroom.internal.study.run;

import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.WorkUnit;

/** Runs batches on this machine's cores. */
public final class ThreadBackend implements Backend {
    private final int threads;
    private final boolean tuned;
    private final ThreadPoolExecutor pool;

    @SuppressWarnings("ThreadLocalUsage") // The threads end with this instance, and their buffers with them.
    private final ThreadLocal<UnitWorker> runners;

    public ThreadBackend(Study study, int threads) {
        this.threads = threads;
        tuned = WarmUp.repaysSimd(Demand.of(study).nanoseconds());
        runners = ThreadLocal.withInitial(
                () -> new UnitWorker(study, tuned ? KernelChoice.best() : KernelChoice.portable()));
        AtomicInteger started = new AtomicInteger();
        pool = new ThreadPoolExecutor(
                threads,
                threads,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                work -> worker(work, started.getAndIncrement()));
        pool.prestartAllCoreThreads();
    }

    private Thread worker(Runnable work, int number) {
        Thread thread = new Thread(
                () -> {
                    if (number > 0) {
                        WarmUp.awaitTurn(number, tuned);
                    }
                    work.run();
                },
                "headroom-worker-" + number);
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public Pending submit(List<WorkUnit> batch) {
        Future<List<List<CaseResult>>> results =
                pool.submit(() -> batch.stream().map(runners.get()::run).toList());
        return milliseconds -> results.get(milliseconds, TimeUnit.MILLISECONDS);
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
    public String kernels() {
        return tuned || !KernelChoice.hasSimd()
                ? KernelChoice.best().name()
                : "portable (the run is too short to repay compiling the simd kernels)";
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
