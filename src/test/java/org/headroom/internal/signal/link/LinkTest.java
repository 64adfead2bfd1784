package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.channel.Bands;
import org.headroom.internal.signal.measure.Bench;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.medium.ChannelMatrices;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.receiver.Arrival;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Plan;
import org.headroom.internal.study.sweep.SweepPoint;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
    private static final String SMALL = "fft_size: 64\nsubcarriers: 18\ncyclic_prefix: 4\n";

    private record Case(SweepPoint settings, LinkSetup setup, OperatingPoint point) {
        static Case of(String yaml) {
            SweepPoint point = Studies.resolve(yaml).study().point(0);
            return new Case(
                    point,
                    point.link(),
                    Plan.decide(new Drop(point, 0), 0, KernelChoice.best()).operatingPoint());
        }

        Bench bench(Kernels kernels) {
            return new Bench(settings.layout(), settings.calibration(), kernels);
        }

        double[] sums(Kernels kernels, int trials) {
            return bench(kernels).run(List.of(point), 0, 0, trials)[0];
        }
    }

    @ParameterizedTest
    @CsvSource({
        "cnc,line-of-sight,soft-limiter,dac_bits: none",
        "cnc,iid-rayleigh,saleh,dac_bits: none",
        "cnc,line-of-sight,rapp,papr_reduction.clip_db: 3",
        "mcnc,iid-rayleigh,soft-limiter,dac_bits: none",
        "mcnc,'{model: line-of-sight, carrier_ghz: 0.01, angles_deg: 50}',saleh,dac_bits: 4"
    })
    void cancellationMatchesTheNaiveReceiverOnTheSameDraws(
            String kind, String channel, String amplifier, String stage) {
        Case link = Case.of(SMALL
                + ("antennas: 18\nusers: 1\nprecoder: mrt\nnormalization: instantaneous\nmodulation: 64qam\nibo_db: 0\nsnr_db: 22\n"
                                + "receiver.cancellation: %s\nchannel: %s\namplifier: %s\n%s")
                        .formatted(kind, channel, amplifier, stage));
        Link product = link.bench(KernelChoice.best()).link();
        Trial trial = product.connect(List.of(link.point)).get(0).get(0);
        product.trial(0, 0);
        Complex[] expected = new NaiveLink(link.setup, link.point, 1).cancelled();
        for (int n = 0; n < expected.length; n++) {
            assertThat(expected[n]
                            .subtract(new Complex(trial.equalisedRe(n, 0), trial.equalisedIm(n, 0)))
                            .norm())
                    .isLessThan(1e-5);
        }
    }

    static Stream<String> variants() {
        return Stream.of(
                "antennas: 19\nusers: 3\nibo_db: 4\npapr_reduction: {clip_db: 2, iterations: 3}",
                "antennas: 5\nusers: 2\nibo_db: 3\npredistortion: ideal\namplifier: saleh",
                "antennas: 5\nusers: 2\nibo_db: 3\npredistortion: ideal\namplifier: saleh\ndac_bits: 5\npapr_reduction: clip-and-filter",
                "antennas: 5\nusers: 2\nibo_db: 6\npredistortion: {order: 5, taps: 2}\namplifier: {model: memory-polynomial, coefficients: [[1, -0.1+0.02j], [0.05j, 0.01]]}",
                "antennas: 19\nusers: 3\ndac_bits: 1\namplifier: ideal",
                "antennas: 7\nusers: 3\ndac_bits: 3\ndac_step: 0.4\namplifier: rapp",
                "antennas: 19\nusers: 1\nibo_db: 2\nprecoder: z3ro\nz3ro_antennas: 3\nnormalization: instantaneous\nchannel: {model: taps, taps: 1}",
                "antennas: 19\nusers: 3\nibo_db: 2",
                "antennas: 37\nusers: 9\nibo_db: 3\nchannel: {model: taps, delays_ns: [0, 6100, 20000], domain: time}",
                "antennas: 40\nusers: 18\nibo_db: 3\nchannel: {model: taps, delays_ns: [0, 5208.333333333333, 31250], domain: time}",
                "antennas: 21\nusers: 5\nibo_db: 3\nnull_dc: true\nchannel: {model: taps, delays_ns: [0, 700, 4500, 6100, 9000, 20000, 50100], domain: time}",
                "antennas: 16\nusers: 2\nibo_db: 3\nnormalization: instantaneous\nchannel: {model: line-of-sight, angles_deg: [10, 10.005]}",
                "antennas: 19\nusers: 3\nibo_db: 2\nmodulation: 16qam\nprecoder: mrt\nreceiver.gain: per-symbol\namplifier: saleh",
                "antennas: 19\nusers: 3\nibo_db: -25\nmodulation: gaussian\nnull_dc: true",
                "antennas: 33\nusers: 5\nibo_db: 4\nprecoder: mrt\npower_shares: [5, 1, 0, 2, 2]\nmodulation: 64qam",
                "antennas: 7\nusers: 2\nibo_db: 0\nprecoder: mrt\nnormalization: instantaneous\ncsi_error: 0.2",
                "antennas: 9\nusers: 3\nibo_db: 1\ncsi_error: [0, 0.1, 0.3]\namplifier: {model: rapp, smoothness: 3}",
                "antennas: 8\nusers: 8\nibo_db: 3\nnormalization: instantaneous\namplifier: {model: rapp, smoothness: 1.7, am_pm_deg: 25}",
                "antennas: 6\nusers: 8\nprecoder: rzf\nnormalization: instantaneous\npath_loss_db: [120, 125, 130, 135, 140, 145, 150, 155]\namplifier: saleh",
                "antennas: 20\nusers: 2\nibo_db: 30\namplifier: rapp",
                "antennas: 5\nusers: 2\nibo_db: 3\namplifier: {model: memory-polynomial, coefficients: [[1, -0.1+0.02j], [0.05j, 0.01], [0.02]]}",
                "antennas: 8\nusers: 2\nibo_db: 3\nchannel: {model: taps, delays_ns: [0, 3125, 9375], powers_db: [0, -3, -6], domain: time}",
                "antennas: 8\nusers: 2\nibo_db: 3\nchannel: {model: rician, correlation: 0.5}\nnormalization: instantaneous",
                "study: allocation\nantennas: 8\npath_loss_db: [150, 110, 165, 120, 160, 160, 160]\nallocators: [global-select]");
    }

    /** Grids wide enough, and delays short enough, for the channel to be interpolated. */
    static Stream<String> banded() {
        return Stream.of(
                        "fft_size: 64\nsubcarriers: 33\nantennas: 19\nusers: 3\nnull_dc: true",
                        "fft_size: 128\nsubcarriers: 71\nsubcarrier_spacing_hz: 40e3\nantennas: 9\nusers: 4\npower_shares: [5, 1, 0, 2]",
                        "fft_size: 128\nsubcarriers: 67\nsubcarrier_spacing_hz: 40e3\nantennas: 5\nusers: 4\nnull_dc: true",
                        "fft_size: 64\nsubcarriers: 40\nantennas: 17\nusers: 1\nmodulation: 16qam",
                        "fft_size: 128\nsubcarriers: 45\nantennas: 11\nusers: 5\nnormalization: instantaneous\nnull_dc: true",
                        "fft_size: 64\nsubcarriers: 38\nantennas: 6\nusers: 3\ncsi_error: 0.1",
                        "fft_size: 64\nsubcarriers: 32\nantennas: 6\nusers: 3\nprecoder: mrt")
                .map(link -> link + "\nibo_db: 2\nchannel: tdl");
    }

    @ParameterizedTest
    @MethodSource("banded")
    @ValueSource(
            strings = {
                "fft_size: 64\nsubcarriers: 32\ncyclic_prefix: 0\nantennas: 6\nusers: 3\nibo_db: 2\nchannel: {model: taps, delays_ns: [0, 1500], domain: time}",
                "fft_size: 64\nsubcarriers: 32\nchannel: tdl\nstudy: allocation\nantennas: 8\npath_loss_db: [150, 110, 165, 120, 160]\nallocators: [global-select]"
            })
    void anInterpolatedChannelMatchesTheNaiveLink(String yaml) {
        Case link = Case.of(yaml);
        assertThat(Bands.of(link.setup.channel(), link.setup.grid())).isPresent();
        assertMatchesTheNaiveLink(link);
        assertBothKernelsAgree(link);
    }

    /** Taps are summed on eight subcarriers at once, and these counts put the gap at each place among them. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 7, 8, 11, 12, 15, 16})
    void tapsMatchTheNaiveLinkAroundAnEmptyDcBin(int subcarriers) {
        assertMatchesTheNaiveLink(Case.of("fft_size: 32\nnull_dc: true\nantennas: 5\nusers: 2\nibo_db: 0\n"
                + "channel: {model: taps, delays_ns: [0, 4000]}\nsubcarriers: " + subcarriers));
    }

    @ParameterizedTest
    @ValueSource(ints = {45, 50})
    void lateTapsMatchTheNaiveLinkAtSizesThatAreNoPowerOfTwo(int size) {
        assertMatchesTheNaiveLink(Case.of("subcarriers: 18\ncyclic_prefix: 4\nantennas: 8\nusers: 3\nibo_db: 3\n"
                + "channel: {model: taps, delays_ns: [0, 9000, 41000, 69000], domain: time}\nfft_size: " + size));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "symbols: 3\nantennas: 19\nusers: 3\nibo_db: 2",
                "symbols: 2\nantennas: 7\nusers: 2\nibo_db: 0\nprecoder: mrt\ncsi_error: 0.2\nreceiver.gain: per-symbol",
                "symbols: 3\nantennas: 8\nusers: 2\nibo_db: 3\nchannel: {model: taps, delays_ns: [0, 3125, 9375], domain: time}",
                "symbols: 2\nantennas: 5\nusers: 2\nibo_db: 3\nchannel: rician\nnormalization: instantaneous\ndac_bits: 4\nmetrics: [rates]",
                "schedule.groups: 2\nantennas: 5\nusers: 5\nibo_db: 1\npower_shares: [1, 2, 3, 4, 5]",
                "schedule.groups: 4\nantennas: 6\nusers: 7\nibo_db: 1\nprecoder: mrt\nsymbols: 2\nchannel: {model: taps, taps: 3}"
            })
    void slotsAndSubBandsMatchTheNaiveLink(String yaml) {
        matchesTheNaiveLinkOnTheSameDraws(yaml);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "network: {sites: 3}\nusers: 4",
                "network: {sites: 3, serving: 2}\nusers: 3\nsymbols: 2\nchannel: {model: taps, delays_ns: [0, 3125, 9375], domain: time}",
                "network: {sites: 3, serving: all}\nusers: 3\nprecoder: mrt\nsymbols: 2\namplifier: saleh",
                "network: {sites: 4, serving: 2}\nusers: 5\nschedule.groups: 2\nnormalization: instantaneous\ncsi_error: 0.1\nmethod: fast"
            })
    void whatArrivesInANetworkMatchesTheNaiveLink(String yaml) {
        Case link = Case.of(SMALL + "antennas: 7\nibo_db: 1\nmetrics: [rates]\n" + yaml);
        Link product = link.bench(KernelChoice.best()).link();
        List<Trial> slot = product.connect(List.of(link.point)).get(0);
        product.trial(0, 0);
        BiFunction<Integer, Integer, Complex> naive = NaiveLink.arrivals(link.setup, link.point);
        Arrival at = new Arrival();
        for (int i = 0; i < slot.size() * link.setup.users(); i++) {
            int user = i % link.setup.users();
            Trial symbol = slot.get(i / link.setup.users());
            for (int n = symbol.first(user); n < symbol.first(user) + symbol.width(); n++) {
                symbol.describe(n, user, at);
                Complex expected =
                        naive.apply(i / link.setup.users() * link.setup.grid().subcarriers() + n, user);
                assertThat(expected.subtract(new Complex(at.idealRe + at.errorRe, at.idealIm + at.errorIm))
                                .norm())
                        .isLessThan(1e-4 * expected.norm());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("variants")
    void matchesTheNaiveLinkOnTheSameDraws(String yaml) {
        assertMatchesTheNaiveLink(Case.of(SMALL + yaml));
        assertMatchesTheNaiveLink(Case.of(SMALL + yaml + "\nmethod: fast"));
    }

    private static void assertMatchesTheNaiveLink(Case link) {
        Measurement measured = new Measurement(link.settings.layout(), link.point, link.sums(KernelChoice.best(), 3));
        NaiveLink naive = new NaiveLink(link.setup, link.point, 3);
        for (int user = 0; user < link.setup.users(); user++) {
            if (link.point.shares().get(user) > 0) {
                // Past 80 dB the rounding of single-precision gains starts to show.
                double expected = naive.sdrDb(user);
                assertThat(Units.db(measured.powers(user).sdr()))
                        .isCloseTo(expected, within(expected > 80 ? 0.5 : 0.001));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"soft-limiter,100,11.6", "rapp,40,20", "'{model: rapp, smoothness: 2.3}',40,20"})
    void singlePrecisionHoldsAThousandthOfADecibelAtHighSdr(String amplifier, int antennas, double ibo) {
        Case link = Case.of(SMALL + "users: 1\nmodulation: gaussian\nantennas: " + antennas + "\nibo_db: " + ibo
                + "\namplifier: " + amplifier);
        double expected = new NaiveLink(link.setup, link.point, 8).sdrDb(0);
        assertThat(expected).isBetween(70.0, 90.0);
        assertThat(Units.db(new Measurement(link.settings.layout(), link.point, link.sums(KernelChoice.best(), 8))
                        .powers(0)
                        .sdr()))
                .isCloseTo(expected, within(0.001));
    }

    @ParameterizedTest
    @MethodSource("variants")
    @ValueSource(
            strings = {
                "antennas: 19\nusers: 5\nibo_db: 1\nmethod: reduced",
                "antennas: 19\nusers: 5\nibo_db: 1\nmethod: fast\nnormalization: instantaneous\nchannel: rician",
                "antennas: 19\nusers: 9\nchannel: cdl\nsnr_db: 3\ncoding: {info_bits: 20, coded_bits: 72}"
            })
    void simdAndPortableKernelsGiveTheSameSumsToTheBit(String yaml) {
        assertBothKernelsAgree(Case.of("metrics: [evm, aclr, papr, beam-pattern]\n" + SMALL + yaml));
        assertBothKernelsAgree(Case.of(SMALL + yaml));
    }

    private static void assertBothKernelsAgree(Case link) {
        // Adding zero makes -0.0 and 0.0 alike.
        assertThat(Doubles.of(link.sums(KernelChoice.best(), 4)).map(sum -> sum + 0))
                .isEqualTo(Doubles.of(link.sums(KernelChoice.portable(), 4)).map(sum -> sum + 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"explicit", "fast"})
    void aChannelThatIsDrawnTwiceIsTheSameChannel(String method) {
        Case link = Case.of("antennas: 22\nusers: 3\nibo_db: 0\nfft_size: 128\nsubcarriers: 37\nmethod: " + method);
        double[] kept = link.sums(KernelChoice.best(), 1);
        System.setProperty("headroom.keptChannelMb", "0");
        try {
            assertThat(ChannelMatrices.areDrawnTwice(link.setup)).isTrue();
            assertThat(link.sums(KernelChoice.best(), 1)).isEqualTo(kept);
        } finally {
            System.clearProperty("headroom.keptChannelMb");
        }
    }

    /** The portable kernels, because the Vector API allocates until it is compiled. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "amplifier: soft-limiter",
                "amplifier: saleh",
                "method: fast",
                "amplifier: {model: memory-polynomial, coefficients: [[1, -0.1], [0.05j]]}",
                "channel: tdl",
                "channel: {model: taps, delays_ns: [0, 9000], domain: time}"
            })
    @Tag("slow")
    void aTrialAllocatesNoBuffers(String yaml) {
        Case link = Case.of("antennas: 64\nusers: 4\nibo_db: 3\n" + yaml);
        Bench runner = link.bench(KernelChoice.portable());
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        runner.run(List.of(link.point), 0, 0, 200);
        long before = threads.getCurrentThreadAllocatedBytes();
        runner.run(List.of(link.point), 0, 0, 0);
        long forSums = threads.getCurrentThreadAllocatedBytes() - before;
        runner.run(List.of(link.point), 0, 0, 100);
        assertThat((threads.getCurrentThreadAllocatedBytes() - before - 2 * forSums) / 100)
                .as("bytes per trial; one channel has 200,000")
                .isLessThan(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"method: explicit", "method: reduced", "method: fast", "channel: tdl"})
    void rewiringReusesTheBuffersAndLeavesNoTrace(String yaml) {
        String cell = "study: allocation\nantennas: 16\nfft_size: 4096\nsubcarriers: 3000\n"
                + "path_loss_db: [150, 110, 165, 120, 160, 160, 160, 115]\n" + yaml;
        Case everyone = Case.of(cell + "\nallocators: [ref-e]");
        Case selected = Case.of(cell + "\nallocators: [global-select]");
        Bench runner = everyone.bench(KernelChoice.portable());
        runner.run(List.of(selected.point), 0, 0, 1);
        runner.run(List.of(everyone.point), 0, 0, 1);
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        double[] sums = runner.run(List.of(selected.point), 0, 0, 1)[0];
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes; the symbols take one and a half receptions, and a point has three")
                .isLessThan(2 * 16L * 3000 * 8);
        assertThat(sums).isEqualTo(selected.sums(KernelChoice.portable(), 1));
    }
}
