package org.headroom.internal.study.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Memo;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.WorkUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs each batch as a Spark job of one task, many jobs at a time, so that no executor waits at a barrier. The study is broadcast with
 * the contents of its data files. All travels as bytes, which any serializer takes. Only this class touches Spark.
 *
 * <p>A batch is about two seconds of work, and four per core are under way. Executors get the launcher's JVM flags
 * before the user's, and the cluster's collector, serializer and jars stay in force. A task that fails for good ends
 * the run with its cause, and so do six executors in a row that exit while none is running. Headroom's Jackson 3
 * shares no class with Spark's Jackson 2.
 */
public final class SparkBackend implements Backend {
    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
    private static final int MOST_FAILED_STARTS = 6;

    private final JavaSparkContext context;
    private final Broadcast<byte[]> study;
    private final Starts starts = new Starts();

    /** A null {@code master} leaves it, like all other settings, to spark-submit and the {@code spark.*} properties. */
    public SparkBackend(Study study, @Nullable String master) {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "Headroom")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        if (master != null) {
            conf.setMaster(master);
        }
        if (conf.get("spark.master").startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        conf.set(
                EXECUTOR_OPTIONS,
                JvmFlags.before(conf.get(EXECUTOR_OPTIONS, ""), conf.get("spark.executor.defaultJavaOptions", "")));
        String listed = conf.get("spark.jars", "");
        conf.setJars(Stream.concat(
                        Stream.of(listed.split(",", -1)).filter(jar -> !jar.isBlank()),
                        Stream.of(JavaSparkContext.jarOfClass(SparkBackend.class))
                                .filter(jar -> !listed.contains(jar)))
                .toArray(String[]::new));
        context = new JavaSparkContext(conf);
        context.sc().addSparkListener(starts);
        this.study = context.broadcast(Serialized.bytes(study));
    }

    @Override
    public Pending submit(List<WorkUnit> batch) {
        Future<List<byte[]>> job = context.parallelize(List.of(0), 1)
                .map(new Task(study, List.copyOf(batch)))
                .collectAsync();
        return milliseconds -> await(job, milliseconds);
    }

    @Override
    public int parallelism() {
        return context.defaultParallelism();
    }

    @Override
    public double batchCost() {
        return 2e9;
    }

    @Override
    public String kernels() {
        return "each executor's best";
    }

    @Override
    public void close() {
        context.close();
    }

    private static UncheckedIOException failure(String problem, @Nullable Throwable cause) {
        return new UncheckedIOException(
                problem + " The work so far is kept; once that is mended, the same command goes on from there.",
                new IOException(cause));
    }

    /** Spark replaces an executor that exits on starting, without end. Waiting for a free one is no failure. */
    private static final class Starts extends SparkListener {
        private final Set<String> started = new HashSet<>();
        private int failedInARow;
        private String reason = "";

        @Override
        public synchronized void onExecutorAdded(SparkListenerExecutorAdded added) {
            started.add(added.executorId());
            failedInARow = 0;
        }

        @Override
        public synchronized void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
            started.remove(removed.executorId());
            failedInARow += started.isEmpty() ? 1 : 0;
            reason = removed.reason();
        }

        synchronized Optional<String> failure() {
            return failedInARow < MOST_FAILED_STARTS
                    ? Optional.empty()
                    : Optional.of(
                            "Spark's executors do not start: " + failedInARow + " in a row have ended, the last with \""
                                    + Node.shorten(reason)
                                    + "\". Their stderr on the workers says why; check spark.executor.extraJavaOptions, spark.executor.defaultJavaOptions and the workers' Java.");
        }
    }

    @SuppressWarnings("unchecked")
    private List<List<CaseResult>> await(Future<List<byte[]>> job, long milliseconds)
            throws InterruptedException, ExecutionException, TimeoutException {
        Optional<String> hopeless = starts.failure();
        if (hopeless.isPresent()) {
            throw new ExecutionException(failure(hopeless.get(), null));
        }
        try {
            return (List<List<CaseResult>>) Serialized.object(
                    job.get(milliseconds, TimeUnit.MILLISECONDS).get(0));
        } catch (ExecutionException e) {
            throw new ExecutionException(explained(e));
        }
    }

    private static RuntimeException explained(ExecutionException failed) {
        List<Throwable> causes = Stream.<Throwable>iterate(failed, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .toList();
        Throwable root = causes.get(causes.size() - 1);
        return causes.stream()
                .filter(InputException.class::isInstance)
                .map(RuntimeException.class::cast)
                .findFirst()
                .orElseGet(() -> failure(
                        "A Spark task failed: "
                                + root.toString().lines().findFirst().orElse("")
                                + (root instanceof OutOfMemoryError ? ". Raise spark.executor.memory." : "."),
                        failed));
    }

    /** Spark sends a task's own fields with Java's serializer, whatever it uses for data. */
    private record Task(Broadcast<byte[]> study, List<WorkUnit> units)
            implements org.apache.spark.api.java.function.Function<Integer, byte[]> {
        private static final Memo<byte[], Study> UNPACKED = new Memo<>(1, bytes -> (Study) Serialized.object(bytes));

        @Override
        public byte[] call(Integer unused) {
            UnitWorker worker = new UnitWorker(UNPACKED.get(study.value()), KernelChoice.best());
            return Serialized.bytes(units.stream().map(worker::run).toList());
        }
    }
}
