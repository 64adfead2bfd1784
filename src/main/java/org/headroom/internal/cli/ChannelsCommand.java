package org.headroom.internal.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.files.arrays.MatArrays;
import org.headroom.internal.signal.medium.TrialChannels;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.SweepPoint;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Writes the channels of a study's first trials to a MAT file, for a precoder of your own to work from.",
        footer = {"", "Example:", "  headroom channels one-point --set trials=20 --out channels.mat"})
final class ChannelsCommand implements Callable<Integer> {
    /** Version 5 of the format holds 2 GB in an array. */
    private static final long MOST_VALUES = 1L << 27;

    @ParentCommand
    private Main main;

    @CommandLine.Mixin
    private StudyOptions options = new StudyOptions();

    @Option(names = "--out", paramLabel = "FILE", description = "By default channels.mat. It must not exist yet.")
    private Path out = Path.of("channels.mat");

    @Override
    public Integer call() throws IOException {
        ResolvedStudy resolved = options.resolve(main);
        SweepPoint point = resolved.study().point(0);
        LinkSetup link = point.link();
        if (link.sites() > 0) {
            throw new InputException(
                    "network: a file holds the channels of one array, and a network takes none. Leave the network out, or give your precoder as a Python function.");
        }
        double values = (double) point.budget().trials() * link.grid().subcarriers() * link.users() * link.antennas();
        if (values == 0 || values > Math.min(MOST_VALUES, Runtime.getRuntime().maxMemory() / 40)) {
            throw new InputException("trials = " + point.budget().trials() + ": gives " + Numbers.rounded(values, 3)
                    + " values, which one file cannot hold. Set a smaller number, above 0.");
        }
        if (Files.exists(out)) {
            throw new InputException("--out = " + out + ": exists already. Choose another name.");
        }
        if (resolved.study().points().size() > 1 || point.drops() > 1) {
            main.terminal().note("These are the channels of the first point and drop.");
        }
        try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(out, StandardOpenOption.CREATE_NEW))) {
            arrays(point).contents().writeTo(file);
        }
        String advice = point.isScheduled()
                ? "Sub-bands take no file of weights; give your precoder as a Python function."
                : "To run your weights on them, set\n  channel: {file: " + out
                        + ", variable: h, axes: [user, antenna, subcarrier, realization]}\n  precoder: {file: WEIGHTS.mat}";
        main.terminal().out().println("Wrote h and estimate to " + out + ". " + advice);
        return Main.DONE;
    }

    private static MatArrays arrays(SweepPoint point) {
        LinkSetup link = point.link();
        OperatingPoint operating = new Drop(point, 0).configured();
        int[] shape = {
            link.users(),
            link.antennas(),
            link.grid().subcarriers(),
            (int) point.budget().trials()
        };
        MatArrays arrays = new MatArrays();
        MatArrays.Values channels = arrays.addComplex("h", shape);
        MatArrays.Values estimates = arrays.addComplex("estimate", shape);
        int[] place = {0};
        TrialChannels.export(link, operating.precoding().csi(), shape[3], (n, channel, estimate) -> {
            for (int m = 0; m < link.antennas(); m++) {
                for (int k = 0; k < link.users(); k++, place[0]++) {
                    channels.set(place[0], channel.re(k, m), channel.im(k, m));
                    estimates.set(place[0], estimate.re(k, m), estimate.im(k, m));
                }
            }
        });
        arrays.addRow("shares", operating.shares());
        arrays.addRow("noise", operating.noise());
        arrays.addRow("ibo_db", Doubles.of(point.power().iboDb()));
        return arrays;
    }
}
