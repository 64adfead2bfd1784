package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Channel files with an axis {@code site}. */
class SiteFileTest {
    private static final int ANTENNAS = 4;
    private static final String LINK =
            "subcarriers: 64\ntrials: 120\nmodulation: qpsk\namplifier: ideal\nprecoder: mrt\nnormalization: instantaneous\n";

    @TempDir
    private Path folder;

    /** By drop, realisation, site, user and antenna. The second site has no path to the first user. */
    private static Complex gain(int... at) {
        Random random = new Random(Format1.mix(1, Arrays.hashCode(at)));
        return new Complex(random.nextGaussian(), random.nextGaussian())
                .multiply(at[2] == 1 && at[3] == 0 ? 0 : 1e-6 * (1 + (at[0] + at[2] + at[3]) % 3));
    }

    private String config(int drops, String keys) throws IOException {
        Path file = Format.NPZ.write(
                folder, PathFileTest.complex(SiteFileTest::gain, new int[] {drops, 3, 2, 3, ANTENNAS}));
        return LINK + "channel: {file: '" + file + "', axes: [drop, realization, site, user, antenna], " + keys + "}\n";
    }

    private static Complex product(int drop, int realization, int site, int user, int other) {
        return IntStream.range(0, ANTENNAS)
                .mapToObj(m -> gain(drop, realization, site, user, m)
                        .multiply(gain(drop, realization, site, other, m).conjugate()))
                .reduce(Complex.ZERO, Complex::add);
    }

    /** The mean power that a user gets of another's symbol, which both sites send with 1 W each among the users that they reach. */
    private static double power(int drop, int user, int other) {
        return Doubles.generate(
                                3,
                                realization -> Math.pow(
                                        IntStream.range(0, other == 0 ? 1 : 2)
                                                .mapToObj(site -> product(drop, realization, site, user, other)
                                                        .divide(Math.sqrt((3 - site)
                                                                * product(drop, realization, site, other, other)
                                                                        .getReal())))
                                                .reduce(Complex.ZERO, Complex::add)
                                                .norm(),
                                        2))
                        .sum()
                / 3;
    }

    /** The symbols are all that is drawn here, and the tolerance is several times their scatter. */
    @Test
    void sitesSendTogetherOverTheFilesOwnChannels() throws IOException {
        Rows users = Studies.table(
                config(2, "keep_path_loss: true") + "study: allocation\nallocators: [ref-e]\nnetwork: {serving: all}",
                "users");
        assertThat(users.numbers("serving_sites")).containsExactly(1, 2, 2, 1, 2, 2);
        for (int row = 0; row < users.size(); row++) {
            int drop = row / 3;
            int user = row % 3;
            double all = Doubles.generate(3, other -> power(drop, user, other)).sum();
            assertThat(users.number(row, "interference_w") / users.number(row, "wanted_w"))
                    .isCloseTo(all / power(drop, user, user) - 1, withinPercentage(5));
        }
    }

    @Test
    void theAxisAloneMakesANetworkWithTheFilesPathLosses() throws IOException {
        Rows users = Studies.table(config(1, "keep_path_loss: true, gain_db: 10"), "users");
        double mean = Doubles.generate(
                                3,
                                realization -> product(0, realization, 0, 0, 0).getReal())
                        .sum()
                / 3
                / ANTENNAS;
        assertThat(users.number(0, "path_loss_db")).isCloseTo(-Units.db(mean) - 10, within(1e-4));
        assertThat(users.distinct("site")).containsExactlyInAnyOrder("1", "2");
    }

    @Test
    void dropsMayDrawTheirUsers() throws IOException {
        String yaml = config(1, "keep_path_loss: true, drops: 6").replace("[drop,", "[none,")
                + "study: allocation\nusers: 2\nallocators: [ref-e]";
        assertThat(Studies.table(yaml, "users").distinct("path_loss_db")).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1|keep_path_loss: false||either from its gains",
                "1|keep_path_loss: true|network: {sites: 3}|has 2 along its axis site",
                "1|keep_path_loss: false|network: {path_loss_db: [100, 110, 120]}|for 3 user(s)",
                "2|keep_path_loss: true||a link study has one"
            })
    void whatDoesNotFitIsRefused(int drops, String keys, String more, String message) throws IOException {
        String yaml = config(drops, keys) + (more == null ? "" : more);
        assertThatThrownBy(() -> Studies.resolve(yaml))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
