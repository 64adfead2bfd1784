package org.headroom.internal.config.study.toys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.headroom.Results;
import org.headroom.api.Table;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.presentation.plot.FigureFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of part is one file of this package and one line of the catalog. */
class NewPartsTest {
    private static final Catalog TOYS = Catalog.STANDARD
            .withPrecoder(PhasePrecoder.KIND)
            .withChannel(WireChannel.KIND)
            .withAllocator(FirstUserAllocator.KIND)
            .withPrediction(new CoherentPrediction())
            .withColumn(PowerColumn.COLUMN);

    @TempDir
    private Path folder;

    private Cli command(String name, String yaml, Object... more) throws IOException {
        return Cli.with(
                TOYS,
                Stream.concat(Stream.of(name, Files.writeString(folder.resolve("toy.yaml"), yaml)), Stream.of(more))
                        .toArray());
    }

    private Table runAndRedraw(String yaml) throws IOException {
        Cli run = command("run", yaml, "--out", folder.resolve("out"), "--no-plots");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Cli.with(TOYS, "report", folder.resolve("out")).status()).isZero();
        return Results.read(folder.resolve("out")).table("results");
    }

    @Test
    void aPrecoderAChannelAPredictionAndAColumn() throws IOException {
        String yaml =
                "antennas: 10\nusers: 1\ntrials: 64\nnormalization: instantaneous\nphase_exponent: 1\nmetrics: [coherent, total_power_dbm]\nsweep: {channel: [wire, iid-rayleigh], precoder: [phase, mrt], ibo_db: [0, 2]}";
        assertThat(command("check", yaml).out())
                .contains("phase_exponent: 1", "channel=wire precoder=phase", "Estimated time");
        Table rows = runAndRedraw(yaml);
        assertThat(rows.number(4, "sdr_db")).isCloseTo(rows.number(6, "sdr_db"), within(1e-3));
        assertThat(rows.number(0, "sdr_error_coherent_db")).isCloseTo(0, within(0.5));
        assertThat(rows.text(4, "sdr_coherent_db")).isEmpty();
        // Ten amplifiers of 20 dBm.
        assertThat(rows.number(1, "total_power_dbm")).isCloseTo(28, within(1e-6));
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("The coherent bound is within 0.7 dB", "Total power: from 28");
        assertThat(folder.resolve("out/total-power.png")).exists();
        assertThat(folder.resolve("out/sdr" + FigureFiles.DATA)).content().contains("wire_phase_coherent_bound_y");
        assertThat(command("check", yaml, "--set", "users=2").err()).contains("serves one user, not 2. Set users: 1.");
    }

    @Test
    void anAllocatorWhoseKeyIsItsOwn() throws IOException {
        String yaml =
                "study: allocation\nantennas: 8\nsubcarriers: 24\ntrials: 16\npath_loss_db: [90, 100]\nallocators: [ref-e, first]\nsweep: {toy_share: [0.2, 0.7]}";
        assertThat(command("check", yaml).out()).contains("toy_share=0.7");
        Table rows = runAndRedraw(yaml);
        assertThat(rows.number(3, "first_share")).isCloseTo(0.7, within(1e-9));
        assertThat(folder.resolve("out/report.html")).content().contains("first");
        // Only ref-e's trials are of use at another share.
        assertThat(command("run", yaml, "--out", folder.resolve("out"), "--no-plots", "--set", "toy_share=0.4")
                        .err())
                .contains("16 trials")
                .doesNotContain("Nothing is left");
        assertThat(Results.read(folder.resolve("out")).table("results").number(1, "first_share"))
                .isCloseTo(0.4, within(1e-9));
    }
}
