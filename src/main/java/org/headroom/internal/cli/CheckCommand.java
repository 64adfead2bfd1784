package org.headroom.internal.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.internal.app.campaign.Resources;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TreeWriter;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.signal.coding.BlockFormat;
import org.headroom.internal.study.run.Demand;
import org.headroom.internal.study.run.Rehearsal;
import org.headroom.internal.study.run.WarmUp;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Reads a config and prints its resolved settings, its points, and the time and memory that it needs.",
        footer = {"", "Example:", "  headroom check cell --set antennas=256"})
final class CheckCommand implements Callable<Integer> {
    private static final int SHOWN_POINTS = 10;
    private static final int SHOWN_FORMATS = 30;
    private static final double SECONDS_PER_ROW = 6e-6;
    private static final double SECONDS_PER_POINT = 2e-4;

    /** So many points are resolved and reported before that code is compiled. */
    private static final int COLD_POINTS = 1000;

    private static final double EXTRA_SECONDS_PER_COLD_POINT = 1e-3;

    /** A row of results.csv, with its closed forms, takes as long as this many of users.csv. */
    private static final double ROWS_PER_RESULT = 8;

    /** What the portable kernels take, over the SIMD ones that the cost model describes. */
    private static final double PORTABLE_SLOWDOWN = 5;

    /** The time that vectors of 256 bits or fewer take, over that of 512-bit ones. */
    private static final double NARROW_SLOWDOWN = 2.1;

    @ParentCommand
    private Main main;

    @CommandLine.Mixin
    private StudyOptions options = new StudyOptions();

    @Override
    public Integer call() {
        ResolvedStudy resolved = options.resolve(main);
        Study study = resolved.study();
        int threads = Resources.allCores().threadsThatFit(resolved);
        Demand demand = Demand.of(study);
        PrintWriter out = main.terminal().out();
        out.print(TreeWriter.yaml(resolved.settings()));
        // As comments, so that the whole output is a config.
        resolved.inputs().accounts().forEach(account -> out.println("# " + account));
        out.println("\n# Points: " + study.points().size()
                + (study.kind().choosesPowers()
                        ? ", with "
                                + study.points().stream()
                                        .mapToLong(SweepPoint::drops)
                                        .sum() + " drops in all"
                        : ""));
        study.points().stream()
                .limit(study.sweptKeys().isEmpty() ? 0 : SHOWN_POINTS)
                .forEach(point -> out.println("#   "
                        + IntStream.range(0, point.labels().size())
                                .mapToObj(i -> study.sweptKeys().get(i) + "="
                                        + (point.labels().get(i) instanceof Double value
                                                ? Numbers.plain(value)
                                                : Node.shorten(
                                                        point.labels().get(i).toString())))
                                .collect(Collectors.joining(" "))));
        if (study.points().size() > SHOWN_POINTS) {
            out.println("#   ...");
        }
        List<BlockFormat> formats = study.points().stream()
                .flatMap(point -> point.coding().formats().stream())
                .distinct()
                .toList();
        formats.stream().limit(SHOWN_FORMATS).forEach(format -> out.println("# Code: " + format.describe()));
        if (formats.size() > SHOWN_FORMATS) {
            out.println("#   ...");
        }
        OptionalDouble rehearsed = Rehearsal.nanoseconds(study);
        double work = rehearsed.orElse(demand.nanoseconds());
        boolean simd = KernelChoice.hasSimd() && WarmUp.isWorthSimd(demand.nanoseconds());
        double seconds = (simd ? 2 : 1)
                + readingAndWritingSeconds(resolved)
                + work
                        / 1e9
                        / threads
                        * (!simd ? PORTABLE_SLOWDOWN : KernelChoice.vectorBytes() < 64 ? NARROW_SLOWDOWN : 1);
        out.println(
                "# Estimated time: " + (study.point(0).budget().hasTarget() && rehearsed.isEmpty() ? "at most " : "")
                        + "about " + duration(seconds) + " on " + threads + (threads == 1 ? " thread" : " threads")
                        + ", figures aside");
        out.println(
                "# Estimated memory: " + Limits.size((double) demand.bytesPerThread()) + " per thread, of a heap of "
                        + Limits.size((double) Runtime.getRuntime().maxMemory()));

        Demand.advice(study, demand.nanoseconds() / threads).ifPresent(advice -> out.println("# " + advice));
        return Main.DONE;
    }

    private static double readingAndWritingSeconds(ResolvedStudy resolved) {
        Study study = resolved.study();
        double rows = study.points().stream()
                .mapToDouble(point -> (double) point.drops()
                                * point.variants()
                                * (resolved.writesUsers() ? point.link().users() : 0)
                        + point.drops() * point.variants() * ROWS_PER_RESULT)
                .sum();
        int points = study.points().size();
        return rows * SECONDS_PER_ROW
                + points * SECONDS_PER_POINT
                + Math.min(points, COLD_POINTS) * EXTRA_SECONDS_PER_COLD_POINT;
    }

    private static String duration(double seconds) {
        if (seconds < 120) {
            return Numbers.rounded(seconds, 2) + " s";
        }
        return seconds < 7200
                ? Numbers.rounded(seconds / 60, 2) + " minutes"
                : Numbers.rounded(seconds / 3600, 2) + " hours";
    }
}
