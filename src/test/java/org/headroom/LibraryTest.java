package org.headroom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.headroom.api.Allocation;
import org.headroom.api.Allocator;
import org.headroom.api.InputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
    private static final Headroom BASE = Headroom.study()
            .set("antennas", 12)
            .set("users", 3)
            .set("trials", 40)
            .set("ibo_db", 2);

    private static void assertSameResult(Headroom study, String column, double tolerance) {
        double[] values = study.run().table("results").numbers(column);
        assertThat(values).hasSize(2);
        assertThat(values[1]).isCloseTo(values[0], within(tolerance));
    }

    @Test
    void aCustomAmplifierEqualsTheBuiltInOneThatItCopies() {
        Headroom both = BASE.amplifier("mine", u -> Math.min(1, 1 / Math.sqrt(u)))
                .sweep("amplifier.model", "soft-limiter", "mine");
        assertSameResult(both, "sdr_db", 1e-4);
        assertSameResult(both, "sdr_refined_db", 1e-6);
    }

    @Test
    void aCustomPrecoderEqualsTheBuiltInOneThatItCopies() {
        Headroom both = BASE.precoder("mine", (channel, beams) -> CommonOps_ZDRM.transposeConjugate(channel, beams))
                .sweep("precoder", "mrt", "mine");
        assertSameResult(both.set("normalization", "instantaneous"), "sdr_db", 1e-4);
        assertSameResult(both, "measured_ibo_db", 0.02);
    }

    @Test
    void aCustomAllocatorEqualsTheBuiltInOneThatItCopies() {
        Allocator equal =
                cell -> Allocation.of(cell.fullPowerW() / Math.pow(10, 0.2), new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0});
        assertSameResult(
                BASE.set("study", "allocation")
                        .set("trials", 2)
                        .set("path_loss_db", new double[] {100, 120, 130})
                        .set("allocators", "ref-e")
                        .allocator("mine", equal),
                "sum_rate_measured_bps",
                1);
    }

    @Test
    void aPluginsMistakeIsNamed() {
        assertThatThrownBy(BASE.amplifier("broken", u -> Double.NaN)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("custom amplifier gave NaN");
        assertThatThrownBy(BASE.set("study", "allocation")
                        .set("snr_db", 10)
                        .allocator("short", cell -> Allocation.of(1, new double[] {1}))::run)
                .hasMessageContaining("1 shares for 3 users");
    }

    @Test
    void aStudyWithPluginsIsNeverResumed(@TempDir Path folder) {
        double gentle = BASE.amplifier("mine", u -> 1 / Math.sqrt(1 + u / 9))
                .run(folder)
                .table("results")
                .number(0, "sdr_db");
        assertThat(BASE.amplifier("mine", u -> 1 / Math.sqrt(1 + u))
                        .run(folder)
                        .table("results")
                        .number(0, "sdr_db"))
                .isLessThan(gentle - 3);
    }

    @Test
    @Tag("slow")
    void theDocumentedExamplesCompileAndRun(@TempDir Path folder) throws Exception {
        List<String> examples = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/library.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(examples).hasSizeGreaterThan(1);
        PrintStream original = System.out;
        for (String example : examples) {
            String name = example.replaceFirst("(?s).*public class (\\w+).*", "$1");
            String source =
                    Files.writeString(folder.resolve(name + ".java"), example).toString();
            assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                            .run(null, null, null, "-proc:none", "-cp", System.getProperty("java.class.path"), source))
                    .isZero();
            ByteArrayOutputStream printed = new ByteArrayOutputStream();
            try (URLClassLoader loader = new URLClassLoader(
                    new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
                System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
                loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
            } finally {
                System.setOut(original);
            }
            assertThat(printed.toString(StandardCharsets.UTF_8))
                    .containsPattern("\\d[.,]\\d")
                    .doesNotContain("NaN");
        }
    }
}
