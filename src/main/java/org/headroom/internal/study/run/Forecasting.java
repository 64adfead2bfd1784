package org.headroom.internal.study.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.medium.TrialChannels;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.CaseStore;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.store.Shard;
import org.headroom.internal.study.sweep.AveragedCase;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Plan;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.prediction.Averaging;
import org.headroom.internal.theory.prediction.Forecast;
import org.headroom.internal.theory.prediction.Realizations;

/** Works out the predictions that are means over channels, once the cases are simulated, and saves as it goes. */
public final class Forecasting {
    private static final long SAVE_INTERVAL_NANOS = 1_000_000_000;

    private final Study study;
    private final CaseStore store;
    private final List<AveragedCase> open;
    private long lastSave = System.nanoTime();
    private int finished;
    private double shown;

    /** How the work is done and followed. {@code progress} is told the finished share. */
    public record Control(int threads, DoubleConsumer progress, BooleanSupplier cancelled) {}

    public Forecasting(Study study, Shard shard, CaseStore store) {
        this.study = study;
        this.store = store;
        Assignment assignment = new Assignment(study, shard);

        open = IntStream.range(study.caseCount(), study.storedCount())
                .mapToObj(index -> AveragedCase.at(study, index))
                .filter(averaged -> averaged.point()
                        .link()
                        .metrics()
                        .contains(averaged.form().metric()))
                .filter(assignment::predicts)
                .filter(averaged -> store.total(averaged.index())
                        .flatMap(AveragedCase::forecast)
                        .isEmpty())
                .toList();
    }

    public boolean hasWork() {
        return !open.isEmpty();
    }

    /** Returns whether all of it was done. */
    public boolean run(Control control) {
        ExecutorService pool = Executors.newFixedThreadPool(control.threads, work -> {
            Thread thread = new Thread(work, "headroom-forecast");
            thread.setDaemon(true);
            return thread;
        });
        try {
            while (finished < open.size() && finish(open.get(finished), control, pool)) {
                finished++;
            }
            return finished == open.size();
        } finally {
            pool.shutdownNow();
            store.flush();
        }
    }

    private boolean finish(AveragedCase averaged, Control control, ExecutorService pool) {
        Optional<CaseResult> simulated = store.total(study.caseIndex(averaged.variant(), averaged.drop()));
        if (simulated.isEmpty()) {
            return false;
        }
        SweepPoint point = averaged.point();
        Decision decision = simulated.get().decision();
        OperatingPoint operating =
                new Plan(new Drop(point, averaged.drop()), averaged.variant().allocator(), decision).operatingPoint();
        Averaging averaging = averaged.averaging(operating).orElse(null);
        Optional<Forecast> forecast = averaging == null
                ? Optional.of(Forecast.withheld(
                        point.link().users(),
                        averaged.form()
                                .brokenAssumption(point.link(), operating)
                                .orElse("")))
                : new Draws(
                                averaged,
                                averaging,
                                new TrialChannels(point.link(), point.calibration(), operating, averaged.drop()),
                                decision)
                        .mean(control, pool);
        forecast.ifPresent(found -> store.save(averaged.index(), List.of(AveragedCase.done(decision, found))));
        return forecast.isPresent();
    }

    /** One case's realisations. Each has its own place, so the threads change nothing. */
    private final class Draws {
        private final AveragedCase averaged;
        private final Averaging averaging;
        private final Realizations channels;
        private final Decision decision;
        private final List<Doubles> drawn = new ArrayList<>();
        private final Queue<IntFunction<Doubles>> idle = new ConcurrentLinkedQueue<>();
        private double expected;

        Draws(AveragedCase averaged, Averaging averaging, Realizations channels, Decision decision) {
            this.averaged = averaged;
            this.averaging = averaging;
            this.channels = channels;
            this.decision = decision;
            store.total(averaged.index()).map(AveragedCase::drawn).ifPresent(drawn::addAll);
            expected = averaging.likely();
        }

        /** Empty if it was cancelled. */
        Optional<Forecast> mean(Control control, ExecutorService pool) {
            for (int count = averaging.fewest(); ; count = Math.min(2 * count, averaging.most())) {
                if (!drawUpTo(count, control, pool)) {
                    return Optional.empty();
                }
                Forecast forecast = averaging.mean(drawn.subList(0, count));
                if (count == averaging.most() || !(forecast.halfWidthDb() > averaged.precisionDb())) {
                    return Optional.of(forecast);
                }
                expected = Math.min(
                        averaging.most(),
                        count * Math.max(2, 1.5 * Math.pow(forecast.halfWidthDb() / averaged.precisionDb(), 2)));
            }
        }

        private boolean drawUpTo(int count, Control control, ExecutorService pool) {
            int first = drawn.size();
            List<Future<Doubles>> pending = IntStream.range(first, count)
                    .mapToObj(number -> pool.submit(() -> draw(number)))
                    .toList();
            try {
                while (drawn.size() < count && !control.cancelled.getAsBoolean()) {
                    await(pending.get(drawn.size() - first));
                    shown = Math.max(shown, (finished + drawn.size() / Math.max(expected, count)) / open.size());
                    control.progress.accept(shown);
                    if (System.nanoTime() - lastSave > SAVE_INTERVAL_NANOS) {
                        save();
                    }
                }
            } catch (ExecutionException e) {
                if (!control.cancelled.getAsBoolean()) {
                    save();
                    throw Simulation.unwrap(e);
                }
            }
            if (drawn.size() < count) {
                save();
            }
            return drawn.size() >= count;
        }

        private void await(Future<Doubles> terms) throws ExecutionException {
            try {
                drawn.add(terms.get(100, TimeUnit.MILLISECONDS));
            } catch (TimeoutException notYet) {
                // The caller looks whether the run was cancelled, and asks again.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("The run was interrupted.", e);
            }
        }

        private Doubles draw(int number) {
            IntFunction<Doubles> worker =
                    Optional.ofNullable(idle.poll()).orElseGet(() -> averaging.open(channels.open()));
            Doubles terms = worker.apply(number);
            idle.add(worker);
            return terms;
        }

        private void save() {
            if (!drawn.isEmpty()) {
                store.save(averaged.index(), List.of(AveragedCase.underWay(decision, drawn)));
            }
            store.flush();
            lastSave = System.nanoTime();
        }
    }
}
