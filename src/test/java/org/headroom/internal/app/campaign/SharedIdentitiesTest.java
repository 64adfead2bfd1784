package org.headroom.internal.app.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.Results;
import org.headroom.Studies;
import org.headroom.internal.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Release 1.2 stored the work of {@code normalization: none} under the name of {@code average}. The folders are its own. */
class SharedIdentitiesTest {
    @TempDir
    private Path folder;

    @TempDir
    private Path fresh;

    private String rerun(String stored) throws IOException {
        Studies.copy("format-2/v1.2-" + stored, folder);
        Cli.succeed("report", folder, "--no-plots");
        Cli.succeed("run", folder.resolve("run.json"), "--out", fresh, "--no-plots", "--set", "trials=96");
        String told = Cli.succeed("run", fresh.resolve("run.json"), "--out", folder, "--no-plots")
                .err();
        assertThat(Results.read(folder).table("results").numbers("sndr_db"))
                .containsExactly(Results.read(fresh).table("results").numbers("sndr_db"), within(1e-4));
        return told;
    }

    @ParameterizedTest
    @ValueSource(strings = {"swept-none", "none", "none-resumed"})
    void sumsThatMayBeMixedAreMovedAside(String stored) throws IOException {
        assertThat(rerun(stored))
                .contains("an earlier release", "normalization: none")
                .doesNotContain("Resuming");
    }

    @Test
    void aResumedFolderThatIsSoundStillGrows() throws IOException {
        assertThat(rerun("resumed")).contains("Resuming").doesNotContain("earlier release");
    }

    @Test
    void aSecondRunKeepsBothNormalizationsApart() throws IOException {
        Path config = Files.writeString(
                fresh.resolve("both.yaml"),
                "{antennas: 8, users: 4, subcarriers: 48, trials: 64, transmit_snr_db: 12, sweep: {normalization: [average, none]}}");
        Cli.succeed("run", config, "--out", folder, "--no-plots");
        String first = Files.readString(folder.resolve("results.csv"));
        assertThat(Cli.succeed("run", config, "--out", folder, "--no-plots").err())
                .contains("Nothing is left");
        assertThat(folder.resolve("results.csv")).hasContent(first);
        assertThat(Results.read(folder).table("results").numbers("sndr_db"))
                .containsExactly(new double[] {11.84, 12.79}, within(0.01));
    }

    @Test
    void aTableThatIsNoLongerAskedForIsRemoved() {
        Cli.succeed("run", "one-point", "--out", folder, "--no-plots", "--set", "trials=2");
        assertThat(folder.resolve("users.csv")).exists();
        Cli.succeed(
                "run", "one-point", "--out", folder, "--no-plots", "--set", "trials=2", "--set", "users_table=false");
        assertThat(folder.resolve("users.csv")).doesNotExist();
    }
}
