package org.headroom.internal.app.campaign;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.InputException;
import org.headroom.api.Table;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.signal.link.Footprint;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.study.run.Backend;
import org.headroom.internal.study.run.Demand;
import org.headroom.internal.study.run.Forecasting;
import org.headroom.internal.study.run.Preparation;
import org.headroom.internal.study.run.Simulation;
import org.headroom.internal.study.run.SparkBackend;
import org.headroom.internal.study.run.ThreadBackend;
import org.headroom.internal.study.store.CaseStore;
import org.headroom.internal.study.store.Shard;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.tables.MemoryTable;
import org.headroom.internal.study.tables.Tabulator;
import org.jspecify.annotations.Nullable;

/**
 * Where trials run.
 *
 * @param threads at most this many, if they run here
 * @param sparkMaster empty to take it from spark-submit; null to run here
 */
public record Resources(int threads, @Nullable String sparkMaster) {
    public static Resources allCores() {
        return new Resources(Runtime.getRuntime().availableProcessors(), null);
    }

    /** Refuses what cannot run, before anything is written, and lowers the threads to what the heap holds. */
    Resources fitted(ResolvedStudy resolved, Observer observer) {
        if (sparkMaster != null) {
            if (Resources.class.getResource("/org/apache/spark/SparkConf.class") == null) {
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
        int fitting = threadsThatFit(resolved);
        if (fitting < threads) {
            observer.note("Using " + fitting + " of " + threads
                    + " threads, since each needs its own buffers. For more, " + Limits.MORE_MEMORY + ".");
        }
        return new Resources(fitting, null);
    }

    /** How many of the threads fit in the heap. Refuses a study for which not even one does. */
    public int threadsThatFit(ResolvedStudy resolved) {
        Demand demand = Demand.of(resolved.study());
        int fitting = demand.threadsThatFit(threads);
        if (fitting > 0) {
            return fitting;
        }
        LinkSetup link = demand.largest();
        List<String> swept = resolved.study().sweptKeys();
        if (!demand.metric().isEmpty()) {
            throw new InputException(resolved.origin() + ": metrics = " + demand.metric() + ": with antennas = "
                    + link.antennas() + ", that needs "
                    + Limits.size((double) demand.bytesPerThread()) + " of memory, but the heap of "
                    + Limits.size((double) Runtime.getRuntime().maxMemory()) + " leaves "
                    + Limits.size((double) Demand.room())
                    + " for it. Use fewer antennas, subcarriers, points or cells of a map, or " + Limits.MORE_MEMORY
                    + ".");
        }
        boolean sweep = Footprint.bytes(link, 1) <= Demand.room();
        throw new InputException(resolved.origin() + ": "
                + (sweep
                        ? (swept.isEmpty() ? "allocators" : "sweep over " + String.join(", ", swept)) + ": "
                                + demand.operatingPoints() + " operating points share each trial, and together need "
                        : "antennas = " + link.antennas() + ", users = " + link.users() + ", subcarriers = "
                                + link.grid().subcarriers() + ": one trial needs ")
                + Limits.size((double) demand.bytesPerThread()) + " of memory, but the heap of "
                + Limits.size((double) Runtime.getRuntime().maxMemory()) + " leaves "
                + Limits.size((double) Demand.room()) + " for that. "
                + (sweep ? "Run fewer values at a time, drop some metrics, or " : "Lower one of these, or ")
                + Limits.MORE_MEMORY + ".");
    }

    Backend start(Study study) {
        Preparation.calibrate(study, threads);
        if (sparkMaster == null) {
            return new ThreadBackend(study, threads);
        }
        try {
            return new SparkBackend(study, sparkMaster.isEmpty() ? null : sparkMaster);
        } catch (UnsupportedOperationException | UnsupportedClassVersionError e) {
            throw new InputException(
                    "--spark = " + sparkMaster + ": this Spark does not run on Java "
                            + Runtime.version().feature()
                            + ". Set JAVA_HOME to one that it supports, which for Spark 4.0 is 17 or 21.",
                    e);
        }
    }

    /** Works out the predictions that are means over channels, here even if the trials ran on a cluster. Returns whether all are done. */
    boolean predict(ResolvedStudy resolved, Forecasting forecasting, Observer observer) {
        if (!forecasting.hasWork()) {
            return true;
        }
        observer.begin("Predicting");
        boolean done = forecasting.run(
                new Forecasting.Control(threadsThatFit(resolved), observer::progress, observer::isCancelled));
        observer.endProgress();
        return done;
    }

    /** Runs a study without touching the disk, and returns its tables by name. */
    public Map<String, Table> tables(ResolvedStudy resolved, boolean withUsers, Observer observer) {
        CaseStore store = CaseStore.inMemory();
        try (Backend backend = fitted(resolved, observer).start(resolved.study())) {
            new Simulation(resolved.study(), Shard.WHOLE, store)
                    .run(backend, observer::progress, observer::isCancelled);
        }
        observer.endProgress();
        predict(resolved, new Forecasting(resolved.study(), Shard.WHOLE, store), observer);
        Map<String, Table> tables = new LinkedHashMap<>();
        new Tabulator(resolved.study(), resolved.catalog().readout(), (name, columns) -> {
                    MemoryTable table = new MemoryTable(columns);
                    tables.put(name, table);
                    return table;
                })
                .write(store::total, withUsers);
        return tables;
    }
}
