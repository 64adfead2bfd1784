package org.headroom.internal.study.run;

import java.util.List;

/** The flags with which the launchers start Java, as far as they decide a trial's speed. Spark's executors get the same. */
public final class JvmFlags {
    private static final String KERNELS = "org.headroom.internal.base.kernels.Simd*::*";

    public static final List<String> FOR_SPEED = List.of(
            "-XX:ObjectAlignmentInBytes=64",
            "-XX:Tier4InvocationThreshold=15000",
            "-XX:Tier4MinInvocationThreshold=2000",
            "-XX:Tier4CompileThreshold=40000",
            "-XX:Tier4BackEdgeThreshold=1000000",
            "--add-modules=jdk.incubator.vector",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline," + KERNELS,
            "-XX:CompileCommand=CompileThresholdScaling," + KERNELS + ",0.005",
            "-XX:CompileCommand=BackgroundCompilation," + KERNELS + ",false",
            "-XX:ProfileMaturityPercentage=0");

    private JvmFlags() {}

    /** The user's own come last, and so win. Java refuses two collectors, so ours is left out if they or the cluster's defaults name one. */
    static String before(String own, String defaults) {
        String collector = (defaults + " " + own).matches("(?s).*-XX:\\+Use\\w+GC.*") ? "" : " -XX:+UseParallelGC";
        return (String.join(" ", FOR_SPEED) + collector + " " + own).strip();
    }
}
