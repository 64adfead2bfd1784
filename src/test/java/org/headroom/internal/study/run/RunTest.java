package org.headroom.internal.study.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.headroom.Studies;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Plan;
import org.headroom.internal.study.sweep.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
    @ParameterizedTest
    @ValueSource(strings = {"headroom", "src/assembly/headroom.cmd"})
    void executorsGetTheLaunchersFlags(String launcher) throws IOException {
        List<String> tuning = Pattern.compile("-XX:(Tier|Compile|Profile|Object)[^\\s\")]+")
                .matcher(Files.readString(Path.of(launcher)))
                .results()
                .map(java.util.regex.MatchResult::group)
                .toList();
        assertThat(JvmFlags.FOR_SPEED.stream().filter(flag -> flag.startsWith("-XX")))
                .containsExactlyInAnyOrderElementsOf(tuning);
    }

    @Test
    void aUsersOwnCollectorReplacesOurs() {
        assertThat(JvmFlags.before("-Xss4m", "")).endsWith("-XX:+UseParallelGC -Xss4m");
        assertThat(JvmFlags.before("-XX:+UseG1GC", "")).doesNotContain("ParallelGC");
        assertThat(JvmFlags.before("", "-XX:+UseG1GC")).doesNotContain("GC");
    }

    @ParameterizedTest
    @CsvSource({
        "trials: 1e8,true",
        "trials: 100,false",
        "trials: 1e8\\nprecoder: mrt,false",
        "trials: 1e8\\nmethod: reduced,false"
    })
    void onlyALongRunThatCouldBeReducedSaysSo(String settings, boolean says) {
        Study study = Studies.resolve("antennas: 64\nusers: 4\n" + settings.replace("\\n", "\n"))
                .study();
        assertThat(Demand.advice(study, Demand.of(study).nanoseconds())
                        .orElse("")
                        .contains("reduced"))
                .isEqualTo(says);
    }

    @Test
    void beamsAreCalibratedAlikeOnAnyThreads() {
        List<Doubles> gains = IntStream.of(0, 1, 3)
                .mapToObj(threads -> {
                    Study study = Studies.resolve("antennas: 12\nusers: 5\nprecoder: rzf\nsnr_db: 5\nchannel: tdl")
                            .study();
                    if (threads > 0) {
                        Preparation.calibrate(study, threads);
                    }
                    return Plan.decide(new Drop(study.point(0), 0), 0, KernelChoice.best())
                            .operatingPoint()
                            .noise();
                })
                .toList();
        assertThat(gains).containsOnly(gains.get(0));
    }
}
