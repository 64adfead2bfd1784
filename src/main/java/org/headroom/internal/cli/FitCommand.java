package org.headroom.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.app.fitting.Capture;
import org.headroom.internal.app.fitting.Fit;
import org.headroom.internal.app.fitting.PolynomialFit;
import org.headroom.internal.app.fitting.RappFit;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.folder.OutputFolder;
import org.headroom.internal.presentation.plot.FigureFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Fits an amplifier model to measured I/Q samples, for use as amplifier.file.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  headroom fit-amplifier in.csv out.csv --sample-rate-hz 800e6 --out pa.json",
            "  headroom fit-amplifier capture.mat --model rapp"
        })
final class FitCommand implements Callable<Integer> {
    private static final double SAME_RATE = 1e-6;

    @ParentCommand
    private Main main;

    @Parameters(
            arity = "1..2",
            paramLabel = "FILE",
            description = "The input and the output, or one file with both: text, .npy, .npz, .mat, HDF5 or SigMF.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--input-variable",
            paramLabel = "NAME",
            description = "The array or complex column of the input, where there is a choice.")
    private String inputVariable = "";

    @Option(names = "--output-variable", paramLabel = "NAME", description = "The same for the output.")
    private String outputVariable = "";

    @Option(names = "--model", paramLabel = "NAME", description = "memory-polynomial (the default) or rapp.")
    private String model = "memory-polynomial";

    @Option(names = "--order", paramLabel = "N", description = "The polynomial's highest odd order; by default 7.")
    private int order = 7;

    @Option(
            names = "--taps",
            paramLabel = "N",
            description = "The polynomial's taps; by default 5, and 1 for no memory.")
    private int taps = 5;

    @Option(
            names = "--sample-rate-hz",
            paramLabel = "HZ",
            description = "The capture's sample rate, which a study's is checked against.")
    private double sampleRateHz = Double.NaN;

    @Option(
            names = "--test",
            arity = "1..2",
            paramLabel = "FILE",
            description = "Another capture to score on; by default the last fifth is held out.")
    private List<Path> test = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The fitted file; by default amplifier.json. Figures go beside it.")
    private Path out = Path.of("amplifier.json");

    @Option(names = "--no-plots", description = "Draws no figures.")
    private boolean noPlots;

    @Override
    public Integer call() throws IOException {
        require(
                model.equals("rapp") || model.equals("memory-polynomial"),
                "--model = " + model,
                "Use memory-polynomial or rapp.");
        require(order >= 1 && order <= 15 && order % 2 == 1, "--order = " + order, "Use an odd number from 1 to 15.");
        require(taps >= 1 && taps <= 32, "--taps = " + taps, "Use a number from 1 to 32.");
        require(
                Double.isNaN(sampleRateHz) || (sampleRateHz >= 1 && sampleRateHz <= 1e15),
                "--sample-rate-hz = " + sampleRateHz,
                "Use a positive rate such as 800e6.");
        require(
                TextFiles.hasExtension(out, "json") && !Files.isDirectory(out),
                "--out = " + out,
                "Use a file name that ends in .json.");
        require(test.size() <= 2, "--test = " + test, "Give one capture.");
        OutputFolder.requireDistinct(
                out, Stream.concat(files.stream(), test.stream()).toList(), out);
        Remarks remarks = remarks(main.terminal());
        Capture measured = Capture.read(files, inputVariable, outputVariable, remarks);
        Optional<Capture> scored = test.isEmpty()
                ? Optional.empty()
                : Optional.of(Capture.read(test, inputVariable, outputVariable, remarks));
        double rateHz = sampleRateHz(measured, scored, remarks);
        Fit fit = Fit.of(
                measured,
                scored,
                model.equals("rapp") ? 1 : taps,
                capture -> model.equals("rapp") ? RappFit.of(capture) : PolynomialFit.of(capture, order, taps));
        publish(fit, rateHz, main.terminal());
        return Main.DONE;
    }

    private static Remarks remarks(Terminal terminal) {
        return new Remarks() {
            @Override
            public void warn(String warning) {
                terminal.warn(List.of(warning));
            }

            @Override
            public void read(String account) {
                terminal.out().println(account);
            }

            @Override
            public void corrected(String what) {
                // A fit has no saved work.
            }
        };
    }

    /** The flag's, or else the one that the files state. */
    private double sampleRateHz(Capture measured, Optional<Capture> scored, Remarks remarks) {
        double stated = measured.sampleRateHz();
        if (Math.abs(sampleRateHz / stated - 1) > SAME_RATE) {
            remarks.warn("--sample-rate-hz = " + Numbers.plain(sampleRateHz) + " is used, though the capture says "
                    + Numbers.plain(stated) + ".");
        }
        double rateHz = Double.isNaN(sampleRateHz) ? stated : sampleRateHz;
        double fittedHz = Double.isNaN(stated) ? rateHz : stated;
        scored.map(Capture::sampleRateHz)
                .filter(other -> Math.abs(other / fittedHz - 1) > SAME_RATE)
                .ifPresent(other -> {
                    throw new InputException("--test = " + test + ": its sample rate is " + Numbers.plain(other)
                            + " Hz, and that of the fitted capture " + Numbers.plain(fittedHz)
                            + " Hz. Resample it, or leave --test out.");
                });
        return rateHz;
    }

    private void publish(Fit fit, double rateHz, Terminal terminal) throws IOException {
        fit.fault().ifPresent(fault -> terminal.note("Warning: the fit is too poor to use: " + fault));
        fit.offCentre()
                .ifPresent(cause -> terminal.note(
                        "Warning: taps that are fitted here hold only for this band, and a study's is centred on 0 Hz, but "
                                + cause));
        if (fit.inputHasOffset()) {
            terminal.note(
                    "Warning: the input has a mean far from zero, which is fitted as part of the signal. If the recorder added it, subtract it first.");
        }
        if (!fit.saturates() && fit.fault().isEmpty()) {
            terminal.note("Warning: the data never saturates. "
                    + (model.equals("rapp")
                            ? "The saturation level is extrapolated"
                            : "The model is made to saturate at the largest measured input")
                    + ", and the IBO of a study refers to that level.");
        }
        try (OutputFolder folder = OutputFolder.forFit(out.resolveSibling(""), terminal::note)) {
            keepEarlier(terminal);
            folder.write(String.valueOf(out.getFileName()), fit.file(rateHz));
            terminal.out().println(fit.summary(rateHz));
            terminal.out()
                    .println("Wrote " + out
                            + (fit.fault().isPresent()
                                    ? ", for inspection only."
                                    : ". Use it in a config as amplifier: {file: " + out + "}"
                                            + (fit.model().memory() > 0
                                                    ? ", with receiver.gain: per-subcarrier so that its frequency response does not count as distortion."
                                                    : "")));
            FigureFiles.require(FigureFiles.write(noPlots ? List.of() : fit.figures(TextFiles.stem(out)), folder));
        }
    }

    private void keepEarlier(Terminal terminal) throws IOException {
        if (Files.exists(out)) {
            Path kept = IntStream.iterate(1, n -> n + 1)
                    .mapToObj(n -> out.resolveSibling(TextFiles.stem(out) + "-previous-" + n + ".json"))
                    .filter(file -> Files.notExists(file, LinkOption.NOFOLLOW_LINKS))
                    .findFirst()
                    .orElseThrow();
            terminal.note("The earlier " + out + " is now " + Files.move(out, kept) + ".");
        }
    }

    private static void require(boolean condition, String given, String remedy) {
        if (!condition) {
            throw new InputException(given + ": not allowed. " + remedy);
        }
    }
}
