package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
    /** Three sites at −3, 1.5 and 6 dB IBO, as the reference table has them. */
    private static final String LOSSES =
            "path_loss_db: [[112, 118, 126, 131, 128, 135], [125, 130, 110, 120, 133, 124], [132, 123, 129, 127, 114, 119]]";

    private static final String SMALL = "antennas: 8\nsubcarriers: 24\nibo_db: 1\ntrials: 20\n";

    private static String yaml(String settings) {
        return settings.replace("; ", "\n");
    }

    private static String powers(boolean cellFree) {
        return IntStream.range(0, 3)
                .mapToObj(site -> IntStream.range(0, 6)
                        .mapToObj(
                                k -> 1.6 / Units.ratio(4.5 * site - 3) * (cellFree ? 1.0 / 6 : k / 2 == site ? 0.5 : 0))
                        .toList())
                .toList()
                .toString();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"zf,1,6", "zf,1,2", "zf,all,6", "zf,all,2", "mrt,1,6", "mrt,1,2", "mrt,all,6", "mrt,all,2"})
    void measurementAndFormAgreeWithEachOtherAndTheReference(String precoder, String serving, int pilots) {
        Rows users = Studies.table(
                yaml("antennas: 16; modulation: 16psk; method: fast; trials: 200; metrics: [rates]; precoder: "
                        + precoder + "; csi_error: {pilots: " + pilots + "}; network: {" + LOSSES + ", power_w: "
                        + powers(serving.equals("all")) + "}"),
                "users");
        Rows reference = Studies.reference("network")
                .where("precoder", precoder)
                .where("serving", serving)
                .where("pilots", String.valueOf(pilots));
        for (int k = 0; k < 6; k++) {
            double hardening = users.number(k, "spectral_efficiency_hardening");
            double hardeningCi =
                    inDb(hardening + users.number(k, "spectral_efficiency_hardening_ci")) - inDb(hardening);
            assertThat(users.number(k, "sndr_refined_db")).isCloseTo(reference.number(k, "form_db"), within(0.15));
            assertThat(inDb(users.number(k, "spectral_efficiency_hardening_bound")))
                    .isCloseTo(reference.number(k, "form_hardening_db"), within(0.15));
            for (double other : List.of(users.number(k, "sndr_refined_db"), reference.number(k, "link_db"))) {
                assertThat(users.number(k, "sndr_db")).isCloseTo(other, within(0.15 + users.number(k, "sndr_ci_db")));
            }
            for (double other : List.of(
                    inDb(users.number(k, "spectral_efficiency_hardening_bound")),
                    reference.number(k, "link_hardening_db"))) {
                assertThat(inDb(hardening)).isCloseTo(other, within(0.15 + hardeningCi));
            }
        }
    }

    private static double inDb(double efficiency) {
        return Units.db(Math.pow(2, efficiency) - 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "modulation: 16qam; metrics: [ber, evm, rates]",
                "precoder: mrt; normalization: instantaneous; receiver: {gain: per-symbol}",
                "precoder: rzf; csi_error: {pilots: 3, doppler_hz: 50, delay_ms: 1}; channel: tdl",
                "amplifier: {model: rapp, am_pm_deg: 20}; dac_bits: 5; receiver: {channel: mean}; method: fast",
                "coding: {mcs: 20}; channel: {correlation: 0.5}",
                "metrics: [aclr, papr]; consumption: {static_w: 1}; symbols: 2",
                "schedule: {groups: 2}; precoder: rzf",
                "study: allocation; schedule: {groups: 2}; objective: energy-efficiency"
            })
    void oneSiteIsNoNetworkToTheByte(String settings) {
        for (String table : List.of("results", "users")) {
            Rows lone = Studies.table(SMALL + yaml("path_loss_db: [120, 125, 130]; " + settings), table);
            Rows network = Studies.table(SMALL + yaml("network: {path_loss_db: [120, 125, 130]}; " + settings), table);
            for (String column : lone.columns()) {
                for (int row = 0; row < lone.size(); row++) {
                    assertThat(network.text(row, column)).as(column).isEqualTo(lone.text(row, column));
                }
            }
        }
    }

    /** Sites at 0 and 6 dB each leak and consume as a lone array does, and the network has the worse ACLR and the sum of the watts. */
    @Test
    void leakageAndConsumptionGoBySite() {
        String link = yaml(
                "antennas: 8; subcarriers: 48; modulation: qpsk; method: fast; trials: 300; metrics: [aclr, papr, consumption]; ");
        Rows both = Studies.results(
                link + "network: {path_loss_db: [[100, 250], [250, 100]], power_w: [[0.8, 0], [0, 0.2]]}");
        Rows lone = Studies.results(link + "path_loss_db: [100]\nsweep: {ibo_db: [0, 6.0206]}");
        assertThat(both.number(0, "aclr_db")).isCloseTo(lone.number(0, "aclr_db"), within(0.15));
        assertThat(both.number(0, "consumed_power_w"))
                .isCloseTo(Doubles.of(lone.numbers("consumed_power_w")).sum(), withinPercentage(1));
    }

    @Test
    void sitesFarApartAreSeparateCells() {
        String link = yaml("antennas: 8; subcarriers: 48; modulation: 16qam; method: fast; trials: 400; ");
        Rows both = Studies.table(
                link
                        + "network: {path_loss_db: [[105, 110, 250], [250, 250, 100]], power_w: [[0.8, 0.8, 0], [0, 0, 0.4]]}",
                "users");
        Rows first = Studies.table(link + "path_loss_db: [105, 110]\nibo_db: -3.0103", "users");
        Rows second = Studies.table(link + "path_loss_db: [100]\nibo_db: 3.0103", "users");
        for (int k = 0; k < 3; k++) {
            Rows alone = k < 2 ? first : second;
            assertThat(both.number(k, "sndr_db"))
                    .isCloseTo(
                            alone.number(k % 2, "sndr_db"),
                            within(Studies.fourErrors(
                                    Math.hypot(both.number(k, "sndr_ci_db"), alone.number(k % 2, "sndr_ci_db")))));
            assertThat(both.number(k, "sndr_refined_db"))
                    .isCloseTo(alone.number(k % 2, "sndr_refined_db"), within(1e-3));
            assertThat(both.number(k, "other_distortion_w") / both.number(k, "own_distortion_w"))
                    .isLessThan(1e-6);
        }
    }

    @Test
    void distortionIsSplitByTheSiteThatSentIt() {
        Map<String, Table> tables = Studies.tables(
                yaml(
                        "antennas: 8; modulation: qpsk; trials: 300; method: fast; ibo_db: 0; network: {path_loss_db: [[100, 110], [106, 100]]}"));
        Rows users = Rows.of(tables.get("users"));
        // Its own site's is a few percent stronger, by the terms of the finite band.
        assertThat(Units.db(users.number(0, "own_distortion_w") / users.number(0, "other_distortion_w")))
                .isCloseTo(6, within(0.4));
        assertThat(Rows.of(tables.get("sites")).numbers("lambda"))
                .containsExactly(new double[] {0.595, 0.595}, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "users: 40; network: {sites: 3}|zero forcing with antennas = 8",
                "network: {path_loss_db: [[90, 95], [95, 90]], power_w: [[1, 0], [1, 0]]}|no site serves user 2",
                "users: 3; network: {path_loss_db: [[90, 95], [95, 90], [99, 99]]}|turned on its side",
                "network: {sites: 2, path_loss_db: [[90, 95], [95, 90], [99, 99]]}|turned on its side",
                "users: 3; network: {sites: 5}|do not wrap around",
                "users: 3; network: {serving: 2}|network.sites",
                "users: 3; network: {sites: 3, serving: 4}|more than the 3 sites",
                "users: 3; network: {sites: 3, pilots: [1, 2]}|each of the 3 users",
                "users: 3; network: {sites: 3}; snr_db: 10|each set the path losses",
                "users: 3; network: {sites: 3}; metrics: [beam-pattern]|measured from one array",
                "users: 3; network: {sites: 3}; cell: {radius_m: 10}|no room",
                "users: 30; study: allocation; precoder: mrt; network: {sites: 3}|allocators of one cell"
            })
    void impossibleNetworksAreRefused(String settings, String message) {
        assertThatThrownBy(() -> Studies.tables(SMALL + yaml(settings)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "100,110,120\n125,115,105",
                "site,user,path_loss_db\n2,1,125\n2,2,115\n2,3,105\n1,1,100\n1,2,110\n1,3,120",
                "UE,BS,Path Loss (dB)\n0,0,100\n0,1,125\n1,0,110\n1,1,115\n2,0,120\n2,1,105",
                "user,site1,site2\n1,100,125\n2,110,115\n3,120,105",
                "AP,user1,user2,user3\nAP1,100,110,120\nAP2,125,115,105"
            })
    void aTableOfSitesAndUsersIsReadInAnyLayout(String text, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("losses.csv"), text);
        Rows users = Studies.table("antennas: 8\nusers: 3\ntrials: 0\nnetwork: {path_loss_db: " + file + "}", "users");
        assertThat(users.numbers("path_loss_db")).containsExactly(100, 110, 105);
        assertThat(users.numbers("site")).containsExactly(1, 1, 2);
    }

    @Test
    void powersGoByTheColumnsThatDropsPrints(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("mine.csv"), "drop,user,site,power_w\n1,1,2,0\n1,2,2,0.05\n1,1,1,0.2\n1,2,1,0\n");
        String study = "study: allocation\nantennas: 8\ntrials: 0\nallocators: [{name: mine, file: " + file
                + "}]\nnetwork: {path_loss_db: ";
        assertThat(Studies.table(study + "[[100, 120], [125, 105]]}", "sites").numbers("power_w"))
                .containsExactly(new double[] {0.2, 0.05}, within(1e-9));
        assertThatThrownBy(() -> Studies.results(study + "[[100], [101], [102], [103]]}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("2 sites, but the study has 4");
        Files.writeString(file, "drop,user,site,power_w\n1,1,2,0\n1,2,2,0.05\n1,1,1,0.2\n");
        assertThatThrownBy(() -> Studies.results(study + "[[100, 120], [125, 105]]}"))
                .hasMessageContaining("no row for drop 1, user 2 at site 1");
    }
}
