package org.headroom.internal.app.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.transforms.Fourier;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.files.data.Readers;
import org.headroom.internal.signal.amplifier.Polynomial;
import org.headroom.internal.signal.amplifier.Rapp;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
    private static final int SAMPLES = 4096;
    private static final Polynomial TRUTH = new Polynomial(
            List.of(Doubles.of(3, 0.5, -1.2, 0.3, 0.15, -0.05), Doubles.of(0.2, -0.1, 0.05, 0.02, 0, 0)), 10);

    @TempDir
    private Path folder;

    /** Gaussian noise in a quarter of the band. */
    private static double[] signal(double rms) {
        Random random = new Random(1);
        double[] spectrum = Doubles.generate(
                        2 * SAMPLES,
                        i -> i < SAMPLES / 4 || i >= 7 * SAMPLES / 4
                                ? random.nextGaussian() * rms * Math.sqrt(2.0 / SAMPLES)
                                : 0)
                .toArray();
        Fourier.doublePlan(SAMPLES).complexInverse(spectrum, false);
        return spectrum;
    }

    private static double[] delayed(double[] samples, double delay) {
        Fourier.filter(Fourier.doublePlan(SAMPLES), samples, Fourier.delayRamp(SAMPLES, delay));
        return samples;
    }

    private Path write(String name, String header, double[]... signals) throws IOException {
        return Files.write(
                folder.resolve(name),
                Stream.concat(
                                Stream.of(header),
                                IntStream.range(0, SAMPLES)
                                        .mapToObj(t -> Arrays.stream(signals)
                                                .map(signal -> signal[2 * t] + "," + signal[2 * t + 1])
                                                .collect(Collectors.joining(","))))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 17, -5})
    void recoversAMemoryPolynomialAndItsDelay(int delay) throws IOException {
        double[] input = signal(0.35);
        Fit fit = Fit.of(
                Capture.read(
                        List.of(
                                write("in.csv", "I,Q", input),
                                write("out.csv", "I,Q", delayed(TRUTH.apply(input), delay))),
                        "",
                        "",
                        Readers.IGNORED),
                Optional.empty(),
                2,
                capture -> PolynomialFit.of(capture, 5, 2));
        assertThat(fit.delaySamples()).isEqualTo(delay);
        assertThat(fit.nmseDb()).isLessThan(-100);
        for (int tap = 0; tap < 2; tap++) {
            assertThat(((PolynomialFit) fit.model())
                            .polynomial()
                            .taps()
                            .get(tap)
                            .toArray())
                    .containsExactly(TRUTH.taps().get(tap).toArray(), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"0,3", "0.4,2.3"})
    void recoversRappFromNoisySamples(double phase, double delay) throws IOException {
        double[] input = signal(0.2);
        Random random = new Random(2);
        double[] output = Doubles.of(
                        delayed(new RappFit(new Complex(6, 8), 2.5, new Rapp(2.7, phase, 1, 2)).apply(input), delay))
                .map(value -> value + 0.002 * random.nextGaussian())
                .toArray();
        Fit fit = Fit.of(
                Capture.read(
                        List.of(write("both.csv", "I_in,Q_in,I_out,Q_out", input, output)), "", "", Readers.IGNORED),
                Optional.empty(),
                1,
                RappFit::of);
        RappFit rapp = (RappFit) fit.model();
        assertThat(fit.delaySamples()).isCloseTo(delay, within(0.01));
        assertThat(rapp.curve().smoothness()).isCloseTo(2.7, withinPercentage(2));
        assertThat(rapp.saturation()).isCloseTo(2.5, withinPercentage(1));
        assertThat(rapp.gain().subtract(new Complex(6, 8)).norm()).isLessThan(0.05);
        assertThat(rapp.curve().phaseLimit()).isCloseTo(phase, within(0.02));
        assertThat(fit.saturates()).isTrue();
    }

    @Test
    void theFittedFileDrivesAStudyAndSaturatesBeyondItsRange() throws IOException {
        double[] input = signal(0.1);
        Path capture = write("both.csv", "I_in,Q_in,I_out,Q_out", input, TRUTH.apply(input));
        Path file = folder.resolve("pa.json");
        Cli outcome = Cli.succeed(
                "fit-amplifier", capture, "--order", 5, "--taps", 2, "--sample-rate-hz", "7.68e6", "--out", file);
        assertThat(outcome.out()).contains("held-out", "receiver.gain: per-subcarrier");
        assertThat(outcome.err()).contains("never saturates");
        assertThat(Stream.of("pa-am-am.png", "pa-am-pm.pdf").map(folder::resolve))
                .allMatch(Files::isRegularFile);
        String study = "antennas: 8\nusers: 2\ntrials: 3\namplifier: {file: " + file + "}\n";
        double cap = Double.parseDouble(Studies.resolve(study)
                .warnings()
                .get(0)
                .replaceFirst(".*caps the SDR near (.*) dB. Set receiver.gain.*", "$1"));
        assertThat(Studies.resolve(study).warnings()).hasSize(1);
        assertThat(Studies.results(study + "ibo_db: 60").number(0, "sdr_db")).isCloseTo(cap, within(0.1));
        assertThat(Studies.resolve(study + "fft_size: 1024").warnings())
                .first()
                .asString()
                .contains("7.68 MHz", "15.36 MHz");
        assertThat(Studies.results(study + "ibo_db: -30").number(0, "lambda") / Units.ratio(-30))
                .isCloseTo(Math.PI / 4, within(0.05));
    }

    @Test
    void unrelatedOrTooFewSamplesAreRefused() throws IOException {
        Path input = write("in.csv", "I,Q", signal(1));
        assertThat(Cli.refuse("fit-amplifier", input, write("out.csv", "Q,I", signal(1))))
                .contains("does not resemble");
        assertThat(Cli.refuse("fit-amplifier", input, Files.writeString(folder.resolve("short.csv"), "I,Q\n1,2\n")))
                .contains("only 1 usable");
        assertThat(Cli.refuse("fit-amplifier", input)).contains("I_in, Q_in, I_out, Q_out");
    }

    private double simulatedSdr(double[] input, double[] output, Object... flags) throws IOException {
        Path file = folder.resolve("pa.json");
        Cli.succeed(Stream.concat(
                        Stream.of(
                                "fit-amplifier",
                                write("both.csv", "I_in,Q_in,I_out,Q_out", input, output),
                                "--no-plots",
                                "--out",
                                file),
                        Stream.of(flags))
                .toArray());
        return Studies.results("antennas: 16\nusers: 2\ntrials: 20\nibo_db: 3\namplifier: {file: " + file + "}")
                .number(0, "sdr_db");
    }

    @ParameterizedTest
    @CsvSource({"false,1", "false,5", "false,9", "true,5"})
    @Tag("slow")
    void aDelayBetweenSamplesLeavesTheSimulatedSdrAlone(boolean memory, int taps) throws IOException {
        double[] input = signal(memory ? 0.35 : 0.6);
        double[] output = memory ? TRUTH.apply(input) : new RappFit(Complex.ONE, 1, new Rapp(2)).apply(input);
        double aligned = simulatedSdr(input, output, "--taps", taps);
        for (int tenths = 1; tenths <= 10; tenths++) {
            assertThat(simulatedSdr(input, delayed(output.clone(), tenths / 10.0), "--taps", taps))
                    .as("%d tenths", tenths)
                    .isCloseTo(aligned, within(0.2));
        }
    }

    @ParameterizedTest
    @CsvSource({"0,0", "2e-5,0.3", "-3e-3,40.6", "0.11,-7.5"})
    void aFrequencyOffsetIsFoundWithTheDelay(double frequency, double delay) {
        double[] input = signal(0.6);
        double[] output = delayed(new RappFit(Complex.I, 1, new Rapp(2, 0.3, 1, 2)).apply(input), delay);
        Fit fit = Fit.of(
                new Capture("test", input, output).turnedBack(1, -frequency),
                Optional.empty(),
                5,
                capture -> PolynomialFit.of(capture, 9, 5));
        assertThat(fit.frequencyOffset()).isCloseTo(frequency, within(2e-7));
        assertThat(fit.delaySamples()).isCloseTo(delay, within(0.01));
        assertThat(fit.nmseDb()).isLessThan(-35);
    }

    @ParameterizedTest
    @CsvSource({"0.15,2,false", "0.25,2,false", "0.6,2,true", "0.6,100,true", "0.9,1,true", "3,2,true"})
    void saturationIsJudgedFromTheData(double rms, double smoothness, boolean saturates) {
        double[] input = signal(rms);
        assertThat(new Capture("test", input, new RappFit(Complex.ONE, 1, new Rapp(smoothness)).apply(input))
                        .saturates())
                .isEqualTo(saturates);
    }

    @Test
    void aUselessFitIsCalledSoAndAStudyRepeatsThat() throws IOException {
        double[] input = signal(1);
        Random random = new Random(3);
        double[] noisy = Doubles.of(input)
                .map(value -> value + 0.4 * random.nextGaussian())
                .toArray();
        Path file = folder.resolve("pa.json");
        Cli outcome = Cli.succeed(
                "fit-amplifier", write("both.csv", "I_in,Q_in,I_out,Q_out", input, noisy), "--no-plots", "--out", file);
        assertThat(outcome.err()).contains("too poor to use");
        assertThat(outcome.out()).doesNotContain("Use it");
        assertThat(Studies.resolve("antennas: 4\nusers: 1\namplifier: {file: " + file + "}")
                        .warnings())
                .anyMatch(warning -> warning.contains("too poor"));
    }
}
