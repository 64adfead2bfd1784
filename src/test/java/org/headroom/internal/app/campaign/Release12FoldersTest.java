package org.headroom.internal.app.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.Results;
import org.headroom.Studies;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Folders of release 1.2, one for each of its features, must open and grow in every later release. Never regenerate them. */
class Release12FoldersTest {
    private static final Path STORED = Path.of("src/test/resources/format-2");

    @TempDir
    private Path folder;

    static Stream<String> runs() {
        return Stream.of("network", "cells", "groups", "array", "paths").map(name -> "v1.2-" + name);
    }

    /** Releases may round a sum differently. */
    private void assertSameMeasurements(Path expected) {
        Rows stored = Rows.of(Results.read(expected).table("users"));
        Rows now = Rows.of(Results.read(folder).table("users"));
        assertThat(now.columns()).containsAll(stored.columns());
        assertThat(stored.has("sndr_db")).isTrue();
        for (int row = 0; row < stored.size(); row++) {
            for (String column : List.of("sndr_db", "share", "group")) {
                assertThat(now.number(row, column)).as(column).isCloseTo(stored.number(row, column), within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aFolderOpensWhole(String name) throws IOException {
        Studies.copy(STORED.resolve(name), folder);
        Cli.succeed("report", folder, "--no-plots");
        assertThat(Cli.succeed("run", folder.resolve("run.json"), "--out", folder, "--no-plots")
                        .err())
                .contains("Nothing is left to simulate");
        assertSameMeasurements(STORED.resolve(name));
    }

    @Test
    void anErgodicRateOfOneGainIsRedrawnButNeverResumed() throws IOException {
        Studies.copy(STORED.resolve("v1.2-rates"), folder);
        Cli.succeed("report", folder, "--no-plots");
        assertThat(Cli.succeed("run", folder.resolve("run.json"), "--out", folder, "--no-plots")
                        .err())
                .contains("took one gain and one distortion", "previous-1");
        assertThat(folder.resolve("previous-1/users.csv"))
                .hasSameTextualContentAs(STORED.resolve("v1.2-rates/users.csv"));
        assertSameMeasurements(STORED.resolve("v1.2-rates"));
    }

    @ParameterizedTest
    @MethodSource("runs")
    @Tag("slow")
    void itsCheckpointGrowsIntoWhatAFreshRunGives(String name, @TempDir Path fresh) throws IOException {
        Studies.copy(STORED.resolve(name), folder);
        Cli.succeed("run", folder.resolve("run.json"), "--out", fresh, "--no-plots", "--set", "trials=96");
        assertThat(Cli.succeed("run", folder.resolve("run.json"), "--out", folder, "--no-plots", "--set", "trials=96")
                        .err())
                .contains("Resuming");
        assertSameMeasurements(fresh);
    }
}
