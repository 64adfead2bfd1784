package org.headroom.internal.cli;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.headroom.api.Cell;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.files.config.ResolvedStudy;
import org.headroom.internal.study.sweep.Drop;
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
                ResolvedStudy.of(options.config().with("study=allocation").with("allocators=ref-e"));
        resolved.inputs().accounts().forEach(main.terminal()::note);
        main.terminal().warn(resolved.warnings());
        Study study = resolved.study();
        PrintWriter out = main.terminal().out();
        out.print("point,drop,user,path_loss_db,path_gain,csi_error,antennas,noise_w,saturation_w,bandwidth_hz\n");
        for (int index = 0; index < study.points().size(); index++) {
            SweepPoint point = study.point(index);
            for (int number = 0; number < point.drops(); number++) {
                Drop drop = new Drop(point, number);
                Cell cell = drop.cell();
                double[] gains = cell.pathGains();
                for (int k = 0; k < gains.length; k++) {
                    out.print(DoubleStream.of(
                                    index + 1,
                                    number + 1,
                                    k + 1,
                                    drop.pathLossDb(k),
                                    gains[k],
                                    drop.csiError().get(k),
                                    cell.antennas(),
                                    cell.noisePowerW(),
                                    cell.saturationPowerW(),
                                    point.link().grid().bandwidthHz())
                            .mapToObj(Numbers::exact)
                            .collect(Collectors.joining(",", "", "\n")));
                }
            }
        }
        out.flush();
    }
}
