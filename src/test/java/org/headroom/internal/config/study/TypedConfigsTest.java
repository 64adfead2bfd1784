package org.headroom.internal.config.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TreeReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Configs as people type them give the study that they meant, or a message that names the doubt. */
class TypedConfigsTest {
    private static final String BASE = "antennas: 64\nusers: 2\nstudy: allocation\n";

    private static ResolvedStudy resolve(String lines) {
        return Studies.resolve(
                BASE + (lines.contains("path_loss") ? "" : "path_loss_db: 120\n") + lines.replace("//", "\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sweep: {ibo_db: {0, 3, 6}}|sweep: {ibo_db: [0, 3, 6]}",
                "sweep://  precoder: {zf,mrt}|sweep: {precoder: [zf, mrt]}",
                "sweep: {ibo_db: {0:3:6}}|sweep: {ibo_db: [0, 3, 6]}",
                "path_loss_db: {100, 100}|path_loss_db: [100, 100]",
                "allocators: {ref-e, global}|allocators: [ref-e, global]",
                "path_loss_db: [100 110; 120 130]|path_loss_db: [[100, 110], [120, 130]]",
                "path_loss_db: [100,110;120,130;]|path_loss_db: [[100, 110], [120, 130]]",
                "path_loss_db: [100, 110; 120, 130]|path_loss_db: [[100, 110], [120, 130]]",
                "path_loss_db: 100 110; 120 130|path_loss_db: [[100, 110], [120, 130]]",
                "path_loss_db: [100 110//  120 130]|path_loss_db: [[100, 110], [120, 130]]",
                "path_loss_db: [100; 110]|path_loss_db: [100, 110]",
                "sweep: {path_loss_db: [100 110; 120 130]}|sweep: {path_loss_db: [[100, 110], [120, 130]]}",
                "sweep: {ibo_db: [1,2,3, 4,5,6]}|sweep: {ibo_db: 1:6}",
                "sweep: {ibo_db: [1,2,//  3,4]}|sweep: {ibo_db: 1:4}",
                "sweep: {ibo_db: [0.5,1.5, 2.5]}|sweep: {ibo_db: 0.5:2.5}",
                "amplifier: {model: polynomial, coefficients: [1 -0.1+0.02i 0]}|amplifier: {model: polynomial, coefficients: [1, -0.1 + 0.02j, 0]}",
                "amplifier: {model: memory-polynomial, coefficients: [1 -0.1; 0.05 0]}|amplifier: {model: memory-polynomial, coefficients: [[1, -0.1], [0.05, 0]]}",
                "x-a: &a {amplifier: {model: rapp, smoothness: 3}}//<<: *a//amplifier.smoothness: 5|amplifier: {model: rapp, smoothness: 5}",
                "x-a: &a {amplifier.model: saleh, seed: 2}//amplifier: rapp//<<: *a|amplifier: rapp//seed: 2",
                "x-a: &a {cell.drops: 2}//x-b: &b {cell: {drops: 3}}//<<: [*a, *b] # no path_loss|cell.drops: 2 # no path_loss"
            })
    void aSpellingMeansWhatItsWriterMeant(String typed, String plain) {
        assertThat(resolve(typed).settings()).isEqualTo(resolve(plain).settings());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sweep: {ibo_db: [0,5, 1,0]}|decimal comma",
                "sweep: {ibo_db: [0,5 dB, 1 dB]}|decimal comma",
                "sweep: {ibo_db: [0,5 1,5]}|decimal comma",
                "sweep: {ibo_db: [0,5; 1,5]}|decimal comma",
                "sweep: {ibo_db: {0,5, 1,5}}|decimal comma",
                "sweep: {subcarriers: [600, 1,200]}|group thousands",
                "sweep: {subcarriers: [600, 1 200]}|group thousands",
                "sweep: {trials: [1,000]}|group thousands",
                "sweep: {ibo_db: 0, 3, 6}|no key of its own",
                "amplifier: {model: rapp, smoothness: 2,5}|no key of its own",
                "amplifier: {model:rapp}|space after the colon",
                "sweep: {ibo_db: {}}|has no values",
                "csi_error: [0 0.1; 0.2 0.3]|not a matrix",
                "path_loss_db: [100 110; 120]|different lengths",
                "amplifier: {model: polynomial, coefficients: [1 -0.1j]}|one complex number or two",
                "x-a: &a {seed: 3}//x-b: &b {seed: 4}//<<: *a//<<: *b|stands twice",
                "<<: 3|Point it at"
            })
    void aDoubtIsNamed(String typed, String doubt) {
        assertThatThrownBy(() -> resolve(typed))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("test.yaml, line", doubt);
    }

    private static Config json(String text) {
        return Config.of("test", TreeReader.parse(text, Node.Origin.named("test.json"), true));
    }

    @Test
    void jsonFollowsTheSameRule() {
        assertThatThrownBy(() -> json("{\"sweep\": {\"ibo_db\": [0,5, 1,0]}}"))
                .hasMessageContainingAll("ibo_db = [0,5, 1,0]", "decimal comma");
        Config blank =
                json("{\"antennas\": 8, \"users\": 2, \"channel\": {\"model\": \"rician\", \"k_factor_db\": null}}");
        assertThat(ResolvedStudy.of(blank).warnings())
                .singleElement()
                .asString()
                .contains("channel.k_factor_db has no value", "Inf");
        assertThat(ResolvedStudy.of(blank.with("channel.k_factor_db=3")).warnings())
                .isEmpty();
        assertThat(resolve("sweep: {ibo_db: }").warnings())
                .singleElement()
                .asString()
                .contains("sweep.ibo_db has no value");
    }

    @Test
    void aLetterOutsideTheBasicPlaneMayStandAnywhere() {
        for (int padding = 990; padding < 1030; padding++) {
            assertThat(Studies.config("# " + "x".repeat(padding) + "\ud835\udefd\nsweep: {ibo_db: {1, 2}}")
                            .sweep())
                    .containsKey("ibo_db");
        }
    }
}
