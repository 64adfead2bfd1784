package org.headroom.internal.campaign;

import java.util.LinkedHashMap;
import java.util.Map;
import org.headroom.api.InputException;
import org.headroom.api.Table;
import org.headroom.internal.config.ResolvedStudy;
import org.headroom.internal.io.Limits;
import org.headroom.internal.run.Backend;
import org.headroom.internal.run.CaseStore;
import org.headroom.internal.run.Shard;
import org.headroom.internal.run.Simulation;
import org.headroom.internal.run.SparkBackend;
import org.headroom.internal.run.ThreadBackend;
import org.headroom.internal.study.MemoryTable;
import org.headroom.internal.study.Study;
import org.headroom.internal.study.Tabulator;
import org.jspecify.annotations.Nullable;

/**
 * Where trials run.
 *
 * @param threads at most this many, if they run here
 * @param sparkMaster empty to take it from spark-submit; null to run here
 */
public record Engine(int threads, @Nullable String sparkMaster) {
    public static Engine allCores() {
        return new Engine(Runtime.getRuntime().availableProcessors(), null);
    }

    /** Refuses what cannot run, before anything is written, and lowers the threads to what the heap holds. */
    Engine fitted(ResolvedStudy resolved, Observer observer) {
        if (sparkMaster != null) {
            if (Engine.class.getResource("/org/apache/spark/SparkConf.class") == null) {
                throw new InputException(
                        "--spark = " + sparkMaster
                                + ": Spark is not on the class path. Set SPARK_HOME and use the headroom launcher, or use spark-submit.");
            }
            if (!sparkMaster.matches("|local(\\[(\\d+|\\*)(, *\\d+)?])?|local-cluster.*|yarn|(spark|k8s)://.+")) {
                throw new InputException("--spark = " + sparkMaster
                        + ": not a Spark master. Write local[2], spark://HOST:7077, yarn or k8s://URL.");
            }
            return this;
        }
        int fitting = resolved.threadsThatFit(threads);
        if (fitting < threads) {
            observer.note("Using " + fitting + " of " + threads
                    + " threads, since each needs its own buffers. For more, " + Limits.MORE_MEMORY + ".");
        }
        return new Engine(fitting, null);
    }

    Backend start(Study study) {
        return sparkMaster == null
                ? new ThreadBackend(study, threads)
                : new SparkBackend(study, sparkMaster.isEmpty() ? null : sparkMaster);
    }

    /** Runs a study without touching the disk, and returns its tables by name. */
    public Map<String, Table> tables(ResolvedStudy resolved, boolean withUsers, Observer observer) {
        CaseStore store = CaseStore.inMemory();
        try (Backend backend = fitted(resolved, observer).start(resolved.study())) {
            new Simulation(resolved.study(), Shard.WHOLE, store)
                    .run(backend, observer::progress, observer::isCancelled);
        }
        observer.endProgress();
        Map<String, Table> tables = new LinkedHashMap<>();
        new Tabulator(resolved.study(), (name, columns) -> {
                    MemoryTable table = new MemoryTable(columns);
                    tables.put(name, table);
                    return table;
                })
                .write(store::total, withUsers);
        return tables;
    }
}
