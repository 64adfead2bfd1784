package org.headroom.internal.study.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.CaseStore;
import org.headroom.internal.study.store.Shard;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.WorkUnit;
import org.jspecify.annotations.Nullable;

/**
 * Hands a study's work units to a backend, takes the results back in order, and saves as it goes. A bounded number of
 * batches is under way at any time, so memory does not grow with the trials.
 */
public final class Simulation {
    private static final long SAVE_INTERVAL_NANOS = 1_000_000_000;
    private static final int BATCHES_PER_WORKER = 4;
    private static final int MOST_UNITS_PER_BATCH = 64;

    /**
     * What a store held before the run, and what is left.
     *
     * @param savedTrials summed over cases
     * @param remainingCost in estimated nanoseconds
     */
    public record Backlog(int savedCases, long savedTrials, double remainingCost) {}

    private record Batch(List<Job> jobs, List<WorkUnit> units, Backend.Pending results) {}

    private final Study study;
    private final Shard shard;
    private final CaseStore store;
    private final List<Group> groups;
    private final Backlog backlog;
    private final Deque<Batch> underWay = new ArrayDeque<>();
    private int nextGroup;
    private int nextDrop;
    /** The jobs that have units to hand out, or will have once their designs are back; the oldest first. */
    private final List<Job> open = new ArrayList<>();

    private final Set<Job> partlyDone = new LinkedHashSet<>();
    private double costDone;

    private double shareAtHalfway = Double.NaN;
    private long halfwayNanos;
    private long endNanos;

    public Simulation(Study study, Shard shard, CaseStore store) {
        this.study = study;
        this.shard = shard;
        this.store = store;
        groups = Group.of(study);
        int cases = 0;
        long trials = 0;
        double cost = 0;
        for (Job job = nextJob(); job != null; job = nextJob()) {
            cases += job.inheritedCases();
            trials += job.inheritedTrials();
            cost += job.remainingCost();
        }
        backlog = new Backlog(cases, trials, cost);
        nextGroup = 0;
    }

    public Backlog backlog() {
        return backlog;
    }

    /** How long the run would have taken at the pace of its second half, when the JIT compiler is long done. */
    public double warmSeconds() {
        return shareAtHalfway < 1 ? (endNanos - halfwayNanos) / 1e9 / (1 - shareAtHalfway) : Double.NaN;
    }

    /**
     * Runs until the work is done or {@code cancelled} says to stop.
     *
     * @param progress told the finished share of the backlog
     * @return whether all of it was done
     */
    public boolean run(Backend backend, DoubleConsumer progress, BooleanSupplier cancelled) {
        long lastSave = System.nanoTime();
        refill(backend);
        while (!underWay.isEmpty() && !cancelled.getAsBoolean()) {
            if (absorbOldest(cancelled)) {
                refill(backend);
            }
            double share = Math.min(1, costDone / backlog.remainingCost);
            progress.accept(share);
            if (share >= 0.5 && Double.isNaN(shareAtHalfway)) {
                shareAtHalfway = share;
                halfwayNanos = System.nanoTime();
            }
            if (System.nanoTime() - lastSave > SAVE_INTERVAL_NANOS) {
                save();
                lastSave = System.nanoTime();
            }
        }
        save();
        endNanos = System.nanoTime();
        return underWay.isEmpty();
    }

    private void refill(Backend backend) {
        int workers = backend.parallelism();
        // Small studies get small batches, so that every worker has some.
        double target = Math.min(backend.batchCost(), backlog.remainingCost / (8.0 * workers));
        while (underWay.size() < BATCHES_PER_WORKER * workers && jobWithWork() != null) {
            List<Job> jobs = new ArrayList<>();
            List<WorkUnit> units = new ArrayList<>();
            double cost = 0;
            for (Job job = jobWithWork();
                    job != null && cost < target && units.size() < MOST_UNITS_PER_BATCH;
                    job = jobWithWork()) {
                WorkUnit unit = job.nextUnit();
                jobs.add(job);
                units.add(unit);
                cost += unit.cost(study);
            }
            underWay.add(new Batch(jobs, units, backend.submit(units)));
        }
    }

    private @Nullable Job jobWithWork() {
        open.removeIf(job -> !job.hasNextUnit() && !job.isWaiting());
        Job job = open.stream().filter(Job::hasNextUnit).findFirst().orElse(null);
        while (job == null || !job.hasNextUnit()) {
            job = nextJob();
            if (job == null) {
                return null;
            }
            if (job.hasNextUnit()) {
                open.add(job);
            }
        }
        return job;
    }

    private @Nullable Job nextJob() {
        while (nextGroup < groups.size()) {
            Group group = groups.get(nextGroup);
            int drop = nextDrop;
            nextDrop = (drop + 1) % group.first().drops();
            nextGroup += nextDrop == 0 ? 1 : 0;
            Optional<Group.Range> range = group.range(drop, shard);
            if (range.isPresent()) {
                return new Job(study, group, drop, range.get(), store);
            }
        }
        return null;
    }

    /** Waits briefly for the oldest batch; returns whether it came. */
    private boolean absorbOldest(BooleanSupplier cancelled) {
        Batch batch = underWay.getFirst();
        List<List<CaseResult>> results;
        try {
            results = batch.results.await(100);
        } catch (TimeoutException notYet) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The run was interrupted.", e);
        } catch (ExecutionException e) {
            if (cancelled.getAsBoolean()) {
                return false;
            }
            save();
            throw unwrap(e);
        }
        for (int i = 0; i < results.size(); i++) {
            Job absorbing = batch.jobs.get(i);
            costDone += absorbing.remainingCost();
            absorbing.absorb(batch.units.get(i), results.get(i));
            costDone -= absorbing.remainingCost();
            if (absorbing.isDone()) {
                partlyDone.remove(absorbing);
            } else {
                partlyDone.add(absorbing);
            }
        }
        underWay.removeFirst();
        return true;
    }

    static RuntimeException unwrap(ExecutionException failure) {
        if (failure.getCause() instanceof Error error) {
            throw error;
        }
        return failure.getCause() instanceof RuntimeException cause
                ? cause
                : new IllegalStateException(failure.getMessage(), failure);
    }

    private void save() {
        partlyDone.forEach(Job::save);
        store.flush();
    }
}
