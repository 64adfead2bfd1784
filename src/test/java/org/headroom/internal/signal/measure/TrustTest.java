package org.headroom.internal.signal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.headroom.Headroom;
import org.headroom.Studies;
import org.headroom.api.Table;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TreeReader;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings one step from the paper's, on which a row must be right or marked. */
class TrustTest {
    private static final Path CASES = Path.of("src/test/resources/trust");

    @TempDir
    private Path folder;

    private static Headroom study(String name) {
        return Headroom.load(CASES.resolve(name + ".yaml"));
    }

    private static Rows results(Headroom study) {
        return Rows.of(study.run().table("results"));
    }

    private String printed(String name) {
        return Cli.succeed("run", CASES.resolve(name + ".yaml"), "--out", folder, "--no-plots")
                .out();
    }

    /** Fails once in a thousand times if 95% of the intervals cover, and far more often if 85% do. */
    private static void assertCovers(Rows rows, IntPredicate covers) {
        assertThat((double) rows.filter(covers).size())
                .isGreaterThanOrEqualTo(0.95 * rows.size() - 3.1 * Math.sqrt(0.0475 * rows.size()) - 0.5);
    }

    @Test
    void theRefinedFormHoldsForQam() {
        Rows rows =
                results(study("qam").set("trials", 0).sweep("receiver.gain", "fixed", "per-symbol", "per-subcarrier"));
        assertThat(rows.number(0, "sdr_refined_db"))
                .isCloseTo(38.26, within(0.005))
                .isEqualTo(rows.number(2, "sdr_refined_db"));
        assertThat(rows.number(1, "sdr_refined_db")).isCloseTo(43.4, within(0.06));
        assertThat(rows.distinct("closed_form")).containsExactly("applies");
    }

    @Test
    void theRefinedFormIsWithheldWhereTheBeamsPowerHasNoVariance() {
        assertThat(results(study("applies").set("trials", 0)).text(0, "closed_form"))
                .contains("no finite variance");
        assertThat(printed("applies")).containsPattern("\n +5 +6 +[\\d.]+ +[\\d.]+ +[\\d.]+ +(- +)?4000");
    }

    @Test
    void onePeakOnAllAntennasResolvesNothing() {
        Rows plain = results(study("los-clip-one"));
        assertThat(plain.number(0, "clipped_samples")).isGreaterThan(100);
        assertThat(List.of(plain.text(0, "status"), plain.text(0, "sdr_db"), plain.text(0, "distortion_w")))
                .containsExactly("unresolved", "", "");
        assertThat(printed("los-clip-one")).contains("sampling: importance");
        Rows sampled =
                results(study("los-clip-one").set("sampling", "importance").set("trials", 600));
        assertThat(sampled.number(0, "sdr_db")).isCloseTo(62.2, within(0.5 + sampled.number(0, "sdr_ci_db")));
    }

    /** Under line of sight one user's SDR does not depend on the antennas, so one of them will do. */
    @Test
    @Tag("slow")
    void intervalsOfRareClippingCover() {
        Headroom link = study("los-clip").set("antennas", 1);
        double[] truth = results(
                        link.set("seed", 0).set("sampling", "importance").set("trials", 10_000))
                .numbers("sdr_db");
        Rows all = results(link.sweep("seed", "1:60").sweep("sampling", "plain", "importance"));
        for (int i = 0; i < truth.length; i++) {
            double expected = truth[i];
            Rows ok = all.where("ibo_db", String.valueOf(8 + i)).where("status", "ok");
            assertThat(ok.size()).isGreaterThan(50);
            assertCovers(ok, row -> Math.abs(ok.number(row, "sdr_db") - expected) <= ok.number(row, "sdr_ci_db"));
        }
    }

    /** Two-branch diversity gives QPSK a BER of 2.81e-4 at this SNR. */
    @Test
    void errorsThatComeInFadesAreBoundedAndMarked() {
        Rows rows = results(study("ber-flat"));
        assertCovers(rows, row -> rows.number(row, "ber_low") <= 2.81e-4 && 2.81e-4 <= rows.number(row, "ber_high"));
        assertThat(rows.distinct("status")).containsExactly("few-errors");
        Cli.succeed("run", CASES.resolve("ber-flat.yaml"), "--set", "seed=1", "--out", folder);
        assertThat(folder.resolve("ber.png")).doesNotExist();
    }

    @Test
    void aPrefixOfTheTrialsIsAFairSampleOfAFile() {
        Rows rows = results(study("track"));
        for (int row = 0; row < rows.size(); row++) {
            assertThat(rows.number(row, "sdr_db")).isCloseTo(15.5, within(0.1 + rows.number(row, "sdr_ci_db")));
        }
    }

    @Test
    void usersAtNearlyOneAngleAreNulledInDoublePrecisionOrMarked() {
        Rows rows = results(study("near"));
        assertThat(IntStream.range(0, 3)
                        .mapToObj(row -> rows.text(row, "status")
                                + rows.text(row, "sdr_db").replaceFirst("\\..*", "")))
                .containsExactly("beyond-precision", "beyond-precision", "ok16");
        // Whatever stays ok on the way there is right.
        Rows between = results(study("near")
                        .sweep(
                                "channel.angles_deg",
                                DoubleStream.of(15, 20, 30, 50)
                                        .mapToObj(step -> List.of(10, 10 + step / 1e4))
                                        .toList()))
                .where("status", "ok");
        assertThat(between.size()).isPositive();
        assertThat(Doubles.of(between.numbers("sdr_db"))
                        .map(sdr -> Math.abs(sdr - rows.number(2, "sdr_db")))
                        .max())
                .isLessThan(0.1);
        assertThat(results(study("near").set("channel.angles_deg", List.of(10, 10.00001)))
                        .text(0, "status"))
                .isEqualTo("singular-channel");
        assertThat(ResolvedStudy.of(Config.read(CASES.resolve("near.yaml"))).corrections())
                .isNotEmpty();
    }

    /** A unit-norm ZF beam gives the power 1/(HHᴴ)⁻¹_kk, here from exact plane waves in double precision. */
    @Test
    void conditioningThatNoPivotShowsIsFound() {
        List<Node> angles = TreeReader.read(CASES.resolve("zf-los-64-48.yaml"))
                .get("channel")
                .get("angles_deg")
                .items();
        ZMatrixRMaj channel = new ZMatrixRMaj(48, 64);
        for (int i = 0; i < 48 * 64; i++) {
            double phase = Math.PI
                    * (i % 64)
                    * Math.sin(
                            Math.toRadians(Double.parseDouble(angles.get(i / 64).text())));
            channel.set(i / 64, i % 64, Math.cos(phase), Math.sin(phase));
        }
        ZMatrixRMaj inverse = new ZMatrixRMaj(48, 48);
        CommonOps_ZDRM.multTransB(channel, channel, inverse);
        CommonOps_ZDRM.invert(inverse);
        Table users = study("zf-los-64-48").run().table("users");
        for (int k = 0; k < 48; k++) {
            assertThat(Units.db(users.number(k, "wanted_w")))
                    .isCloseTo(Units.db(6.4 / 48 / inverse.getReal(k, k)), within(0.02));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"zf", "mrt", "rzf"})
    void anAllocationStudyMeetsItsSnr(String precoder) {
        assertThat(results(study("alloc-snr").set("precoder", precoder)).number(0, "measured_snr_db"))
                .isCloseTo(10, within(0.1));
    }

    @Test
    void whatRestsOnAnUnresolvedRowIsWithheldUnlessNoiseDecidesIt() {
        Rows near = results(study("sndr-unres"));
        assertThat(List.of("sndr_db", "sndr_ci_db", "sum_rate_measured_bps")).noneMatch(near::has);
        Rows far = results(study("sndr-unres").set("path_loss_db", 130));
        assertThat(far.text(0, "status")).isEqualTo("unresolved");
        assertThat(far.number(0, "sndr_db")).isCloseTo(far.number(0, "sndr_refined_db"), within(0.01));
        Rows summary = Rows.of(study("alloc-unres").run().table("summary"));
        Rows marked = summary.where("status", "unresolved");
        assertThat(marked.distinct("allocator")).containsExactly("dapa-e", "global");
        assertThat(List.of("rank", "gain_over_ref_e", "gain_low", "sum_rate_median_bps"))
                .noneMatch(marked::has);
        assertThat(printed("alloc-unres")).contains("Not ranked", "Only those measured are ranked");
        Rows sampled = Rows.of(study("alloc-unres")
                .set("sampling", "importance")
                .set("trials", 400)
                .run()
                .table("summary"));
        assertThat(sampled.distinct("status")).containsExactly("ok");
        assertThat(sampled.text(0, "rank")).isEqualTo("3");
    }

    @Test
    void aVerdictCanBeUndecided() {
        assertThat(Cli.run("validate", CASES.resolve("validate-unresolved.yaml"))
                        .out())
                .contains("\nundecided", "ibo_db=12", "ibo_db=14");
        assertThat(printed("wide-ci")).contains("undecided").doesNotContain("not within");
    }

    @Test
    void aSingleValueSaysWhyItHasNoSdr() {
        assertThat(printed("one-sample")).contains("Marked one-value", "one subcarrier in one trial");
    }

    @Test
    void distortionUnderTheRoundingIsMarked() {
        assertThat(Studies.results("antennas: 8\nusers: 2\namplifier: rapp\nsweep: {ibo_db: [15, 45]}")
                        .distinct("status"))
                .containsExactly("ok", "beyond-precision");
    }
}
