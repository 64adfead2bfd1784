package org.headroom.internal.signal.precoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.headroom.Headroom;
import org.headroom.Studies;
import org.headroom.api.AwarePrecoder;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Precoders that are a researcher's own, in Java and through files. */
class OwnWeightsTest {
    private static final Headroom LINK = Headroom.study()
            .set("antennas", 8)
            .set("users", 2)
            .set("subcarriers", 16)
            .set("trials", 40)
            .set("ibo_db", 3)
            .set("transmit_snr_db", 10)
            .set("power_shares", new double[] {3, 1});

    private static AwarePrecoder matched(double power) {
        return (channel, link, beams) -> {
            CommonOps_ZDRM.transposeConjugate(channel, beams);
            for (int k = 0; k < channel.numRows; k++) {
                double scale = Math.sqrt(power * link.shares()[k])
                        / NormOps_ZDRM.normF(CommonOps_ZDRM.extract(channel, k, k + 1, 0, channel.numCols));
                for (int m = 0; m < channel.numCols; m++) {
                    beams.set(m, k, scale * beams.getReal(m, k), scale * beams.getImag(m, k));
                }
            }
        };
    }

    @Test
    void weightsOfTheirOwnPowerAreSentAsTheyAre() {
        Table builtIn = LINK.set("precoder", "mrt")
                .set("normalization", "instantaneous")
                .run()
                .table("users");
        Table own = LINK.precoder("own", matched(1))
                .set("normalization", "none")
                .run()
                .table("users");
        assertThat(own.numbers("sndr_db")).containsExactly(builtIn.numbers("sndr_db"), within(1e-4));
    }

    @Test
    void sendingMoreShows() {
        Table results = LINK.precoder("fair", matched(1))
                .precoder("loud", matched(2))
                .sweep("precoder", "fair", "loud")
                .set("normalization", "none")
                .run()
                .table("results");
        assertThat(results.number(0, "sent_power_db")).isCloseTo(0, within(0.2));
        assertThat(results.number(1, "sent_power_db") - results.number(0, "sent_power_db"))
                .isCloseTo(Units.db(2), within(1e-4));
    }

    @Test
    void exportedChannelsAreTheTrialsOwn(@TempDir Path folder) {
        Path file = folder.resolve("h.mat");
        String link =
                "antennas: 6\nusers: 1\nsubcarriers: 12\nprecoder: mrt\nnormalization: instantaneous\namplifier: ideal\ntransmit_snr_db: 0\ntrials: 5\n";
        Cli.succeed(
                "channels",
                "one-point",
                "--set",
                "antennas=6",
                "--set",
                "users=1",
                "--set",
                "subcarriers=12",
                "--set",
                "trials=5",
                "--out",
                file);
        Rows stored = Studies.table(
                link.replace("transmit_snr_db: 0", "channel.keep_path_loss: true")
                        + "channel: {variable: h, axes: [user, antenna, subcarrier, realization], file: " + file + "}",
                "users");
        assertThat(Units.db(6) - stored.number(0, "path_loss_db"))
                .isCloseTo(Studies.results(link).number(0, "sndr_db"), within(1e-4));
        assertThatThrownBy(() -> Cli.succeed("channels", "one-point", "--out", file))
                .hasMessageContaining("exists already");
    }
}
