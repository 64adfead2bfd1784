package org.headroom.internal.study.run;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.emission.ClipFrontier;

/** Works out, once and on all threads, what every worker would otherwise work out alone. On Spark it travels with the study. */
public final class Preparation {
    private Preparation() {}

    /** Calibrates the beams that are known before any allocator has run, and measures the clip levels that allocators choose from. */
    public static void calibrate(Study study, int threads) {
        List<SweepPoint> points =
                study.points().stream().filter(SweepPoint::samplesItsBeams).toList();
        List<ClipFrontier> frontiers = study.points().stream()
                .map(point -> point.amplifiers().emissions().frontier())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (points.isEmpty() && frontiers.isEmpty()) {
            return;
        }
        if (WarmUp.repaysSimd(Demand.of(study).nanoseconds())) {
            KernelChoice.best();
        }
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            pool.submit(() -> frontiers.parallelStream().forEach(ClipFrontier::leastIboDb))
                    .get();
            pool.submit(() -> points.forEach(point -> new Drop(point, 0).calibrate()))
                    .get();
        } catch (ExecutionException e) {
            throw Simulation.unwrap(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            pool.shutdownNow();
        }
    }
}
