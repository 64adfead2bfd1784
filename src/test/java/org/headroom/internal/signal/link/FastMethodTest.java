package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.files.arrays.NpyFiles;
import org.headroom.internal.signal.measure.Bench;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Plan;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast method runs the explicit method's trials. */
class FastMethodTest {
    private static final double TOLERANCE_DB = 0.002;
    private static final List<String> CHANNELS = List.of(
            "iid-rayleigh",
            "{model: iid-rayleigh, correlation: 0.8}",
            "rician",
            "line-of-sight",
            "{model: line-of-sight, carrier_ghz: 0.1}",
            "{model: taps, taps: 9}",
            "tdl",
            "{model: tdl, delay_spread_ns: 900, domain: time}",
            "cdl");
    private static final List<String> FRONT_ENDS = List.of(
            "amplifier: soft-limiter",
            "amplifier.saturation_spread_db: 1",
            "amplifier: rapp",
            "amplifier: saleh",
            "dac_bits: 4",
            "papr_reduction: clip-and-filter");

    static Stream<String> links() {
        Random random = new Random(25);
        return IntStream.range(0, 54).mapToObj(i -> {
            int users = 1 + random.nextInt(11);
            int subcarriers = 5 + 2 * random.nextInt(30);
            return String.join(
                    "\n",
                    "users: " + users,
                    "antennas: " + (users + 1 + random.nextInt(i % 2 == 0 ? 4 : 30)),
                    "subcarriers: " + subcarriers,
                    "fft_size: " + (random.nextBoolean() ? 256 : 3 * subcarriers + random.nextInt(40)),
                    "null_dc: " + random.nextBoolean(),
                    "channel: " + CHANNELS.get(i % CHANNELS.size()),
                    FRONT_ENDS.get(Math.max(0, random.nextInt(-3, FRONT_ENDS.size()))),
                    "precoder: " + List.of("zf", "zf", "rzf", "mrt").get(random.nextInt(4)),
                    "normalization: " + (random.nextInt(3) == 0 ? "average" : "instantaneous"),
                    "csi_error: " + (random.nextInt(4) == 0 ? 0.1 : 0),
                    "modulation: " + (random.nextBoolean() ? "16qam" : "gaussian"),
                    "ibo_db: " + random.nextInt(-4, 6),
                    "snr_db: 15",
                    "seed: " + i);
        });
    }

    @ParameterizedTest
    @MethodSource("links")
    @ValueSource(
            strings = {
                "antennas: 16\nusers: 2\nibo_db: 3\nnormalization: instantaneous\nchannel: {model: line-of-sight, angles_deg: [10, 10.005]}",
                "antennas: 16\nusers: 3\nibo_db: 3\nchannel: {model: line-of-sight, angles_deg: [10, 11.2, 12.4]}",
                "antennas: 9\nusers: 9\nibo_db: 0\nnormalization: instantaneous",
                "antennas: 64\nusers: 60\nibo_db: 0\nsubcarriers: 20",
                "antennas: 12\nusers: 5\nibo_db: 2\nprecoder: rzf\nsnr_db: 0",
                "antennas: 12\nusers: 2\nibo_db: 8\nsampling: importance",
                "study: allocation\nantennas: 8\nsubcarriers: 40\npath_loss_db: [150, 110, 165, 120, 160]\nallocators: [global-select]"
            })
    @Tag("slow")
    void everyUserIsWithinTwoThousandthsOfADecibel(String yaml) {
        assertSameUsers(yaml);
    }

    @Test
    void aChannelFileGivesTheSameToo(@TempDir Path folder) throws IOException {
        ComplexRows h = new ComplexRows(7, 3);
        KernelChoice.portable().gaussians(new RandomStream(1), h);
        try (OutputStream out = Files.newOutputStream(folder.resolve("h.npy"))) {
            NpyFiles.contents(h).writeTo(out);
        }
        assertSameUsers(
                "subcarriers: 21\nibo_db: 1\nchannel: {axes: [user, antenna], file: " + folder.resolve("h.npy") + "}");
    }

    private static void assertSameUsers(String yaml) {
        Measurement explicit = measure(yaml + "\nmethod: explicit");
        Measurement fast = measure(yaml + "\nmethod: fast");
        for (int user = 0; user < explicit.pool(); user++) {
            if (explicit.point().shares().get(user) > 0) {
                assertThat(Units.db(fast.powers(user).sdr()))
                        .isCloseTo(Units.db(explicit.powers(user).sdr()), within(TOLERANCE_DB));
                assertThat(Units.db(fast.powers(user).sndr()))
                        .isCloseTo(Units.db(explicit.powers(user).sndr()), within(TOLERANCE_DB));
            }
        }
    }

    private static Measurement measure(String yaml) {
        SweepPoint settings = Studies.resolve(yaml).study().point(0);
        OperatingPoint point =
                Plan.decide(new Drop(settings, 0), 0, KernelChoice.best()).operatingPoint();
        return new Measurement(
                settings.layout(),
                point,
                new Bench(settings.layout(), settings.calibration(), KernelChoice.best())
                        .run(List.of(point), 0, 0, 3)[0]);
    }

    @Test
    void aPointDoesNotDependOnThoseThatRunWithIt() {
        String link = "antennas: 21\nusers: 3\ntrials: 40\nmethod: fast\n";
        Rows all =
                Studies.results(link + "sweep: {precoder: [mrt, zf], amplifier: [rapp, soft-limiter], ibo_db: [0, 3]}");
        assertThat(all.number(7, "sdr_db"))
                .isEqualTo(Studies.results(link + "ibo_db: 3").number(0, "sdr_db"));
        assertThat(all.number(0, "sdr_db"))
                .isEqualTo(Studies.results(link + "ibo_db: 0\nprecoder: mrt\namplifier: rapp")
                        .number(0, "sdr_db"));
    }
}
