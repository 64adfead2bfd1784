package org.headroom.internal.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Cell;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.signal.precoding.Schedule;
import org.headroom.internal.study.sweep.Coverage;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Scheduler;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Prints each drop's users as CSV, for an allocator of your own to work from.",
        footer = {"", "Example:", "  headroom drops cell > drops.csv"})
final class DropsCommand implements Runnable {
    @ParentCommand
    private Main main;

    @CommandLine.Mixin
    private StudyOptions options = new StudyOptions();

    @Override
    public void run() {
        // The file of powers need not exist yet.
        ResolvedStudy resolved =
                ResolvedStudy.of(options.config().with("study=allocation").with("allocators=ref-e"), main.catalog());
        resolved.inputs().accounts().forEach(main.terminal()::note);
        main.terminal().warn(resolved.warnings());
        Study study = resolved.study();
        PrintWriter out = main.terminal().out();
        boolean networks =
                study.points().stream().anyMatch(point -> point.link().sites() > 0);
        boolean schedules = study.points().stream().anyMatch(SweepPoint::isScheduled);
        out.print("point,drop,user,path_loss_db,path_gain,csi_error,antennas,noise_w,saturation_w,bandwidth_hz"
                + (networks ? ",site,serving,pilot" : "") + (schedules ? ",groups,group\n" : "\n"));
        for (int index = 0; index < study.points().size(); index++) {
            for (int number = 0; number < study.point(index).drops(); number++) {
                Drop drop = new Drop(study.point(index), number);
                for (int site = 0; site < drop.point().link().arrays(); site++) {
                    print(index, drop, site, networks, schedules, out);
                }
            }
        }
        out.flush();
    }

    /** Beside a network, a point without one has the site 0. Groups that the allocator chooses are 0. */
    private static void print(int index, Drop drop, int site, boolean withSites, boolean withGroups, PrintWriter out) {
        Cell cell = drop.cell();
        Optional<Coverage> network =
                Optional.of(drop.coverage()).filter(unused -> drop.point().isNetwork());
        Doubles losses = network.map(own -> own.places().pathLossDb().get(site))
                .orElseGet(() -> Doubles.generate(cell.users(), drop::pathLossDb));
        Doubles errors = network.map(own -> own.csiError(site)).orElseGet(drop::csiError);
        int groups = drop.point().power().scheduler().groups();
        Schedule schedule = drop.schedule();
        IntStream.range(0, cell.users())
                .forEach(k -> out.print(Stream.of(
                                DoubleStream.of(
                                        index + 1,
                                        drop.number() + 1,
                                        k + 1,
                                        losses.get(k),
                                        Units.ratio(-losses.get(k)),
                                        errors.get(k),
                                        drop.point().link().antennas(),
                                        cell.noisePowerW(),
                                        drop.point().amplifiers().saturationW(),
                                        drop.point().link().grid().bandwidthHz()),
                                network.map(own -> DoubleStream.of(
                                                site + 1, own.served(site).contains(k) ? 1 : 0, own.pilotNumber(k)))
                                        .orElseGet(() ->
                                                DoubleStream.of(0, 1, k + 1).limit(withSites ? 3 : 0)),
                                DoubleStream.of(groups, groups == Scheduler.AUTO ? 0 : schedule.group(k) + 1)
                                        .limit(withGroups ? 2 : 0))
                        .flatMapToDouble(part -> part)
                        .mapToObj(Numbers::exact)
                        .collect(Collectors.joining(",", "", "\n"))));
    }
}
