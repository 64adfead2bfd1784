package org.headroom.internal.app.campaign;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.presentation.report.Digest;
import org.headroom.internal.study.run.Backend;
import org.headroom.internal.study.run.Demand;
import org.headroom.internal.study.run.Forecasting;
import org.headroom.internal.study.run.Simulation;
import org.headroom.internal.study.store.Shard;

/**
 * A run into a folder: resumed if it was begun before, saved as it goes, and written out even if it is cancelled.
 *
 * @param fresh whether to start over although the folder holds this study's work
 * @param command how to repeat the run, for the record
 */
public record Campaign(ResolvedStudy resolved, Path out, Shard shard, boolean fresh, Outputs outputs, String command) {
    /** What a run found, and whether it got to the end. */
    public record Ending(Digest digest, boolean complete) {}

    public Ending run(Resources wanted, Observer observer) throws IOException {
        Resources resources = wanted.fitted(resolved, observer);
        try (Workspace workspace = new Workspace(resolved, shard, command, out, fresh, outputs, observer)) {
            Simulation simulation = new Simulation(resolved.study(), shard, workspace.checkpoint());
            Simulation.Backlog backlog = simulation.backlog();
            Forecasting forecasting = new Forecasting(resolved.study(), shard, workspace.checkpoint());
            boolean hasWork = backlog.remainingCost() > 0 || forecasting.hasWork();
            announce(backlog, hasWork, observer);
            Demand.advice(resolved.study(), backlog.remainingCost() / resources.threads())
                    .ifPresent(observer::note);
            Map<String, Object> facts = new LinkedHashMap<>();
            facts.put("engine", resources.sparkMaster() == null ? "threads" : "spark");
            facts.put("threads", resources.threads());
            facts.put("resumed_trials", backlog.savedTrials());
            if (hasWork) {
                workspace.record("running", facts);
            }
            boolean complete;
            try (Backend backend = (backlog.remainingCost() > 0 ? resources : new Resources(resources.threads(), null))
                    .start(resolved.study())) {
                facts.put("kernels", backend.kernels());
                long start = System.nanoTime();
                complete = simulation.run(backend, observer::progress, observer::isCancelled);
                facts.put("simulation_seconds", (System.nanoTime() - start) / 1e9);
                facts.put("checkpoint_seconds", workspace.checkpoint().savingSeconds());
                if (complete && simulation.warmSeconds() > 0) {
                    facts.put("warm_seconds", simulation.warmSeconds());
                }
            }
            observer.endProgress();
            complete = complete && resources.predict(resolved, forecasting, observer);
            Outputs written = complete ? outputs : new Outputs(false, false);
            return new Ending(workspace.publish(complete, hasWork, facts, written, observer), complete);
        }
    }

    private void announce(Simulation.Backlog backlog, boolean hasWork, Observer observer) {
        if (backlog.savedCases() > 0) {
            String saved = backlog.savedTrials() > 0
                    ? backlog.savedTrials() + " trials, summed over the points,"
                    : backlog.savedCases() + " cases";
            observer.note("Resuming from the checkpoint in " + out + ": " + saved + " were already done."
                    + (hasWork ? "" : " Nothing is left to simulate; --fresh starts over."));
        } else if (backlog.remainingCost() == 0) {
            observer.note("Shard " + shard
                    + " has no work, since the study has fewer pieces than shards. It still has to be merged.");
        }
    }
}
