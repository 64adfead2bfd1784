package org.headroom.internal.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.Studies;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.study.placement.SiteLayout;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.ClosedForm;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkDesignTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 7, 19})
    void everyHexagonHasTheSameSurroundings(int count) {
        SiteLayout hexagons = SiteLayout.Hexagons.of(count, 100).orElseThrow();
        RandomStream random = new RandomStream(1);
        List<Complex> sites = hexagons.sites(random);
        assertThat(sites).hasSize(count);
        int draws = 400 * count;
        int[] users = new int[count];
        for (int i = 0; i < draws; i++) {
            Complex user = hexagons.user(sites, random);
            Doubles distances = Doubles.generate(
                    count, j -> hexagons.wrap(user.subtract(sites.get(j))).norm());
            assertThat(distances.min()).isLessThanOrEqualTo(100);
            users[distances.stream().boxed().toList().indexOf(distances.min())]++;
        }
        assertThat(Arrays.stream(users)).allMatch(own -> Math.abs(own - 400) < 4 * 20);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sum-rate|sum_rate_refined_bps|network: {sites: 3}",
                "sum-rate|sum_rate_refined_bps|network: {sites: 3}\\nschedule: {groups: 2}",
                "energy-efficiency|energy_efficiency_bits_per_joule|network: {sites: 3}\\nconsumption: {static_w: 1}\\ndesign_model: refined",
                "max-min|min_rate_bps|network: {sites: 3, serving: 2, shadowing_db: 6}\\ncsi_error: {pilots: 4}",
                "sum-rate|sum_rate_refined_bps|network: {sites: {random: 3}, serving: all}\\nprecoder: mrt"
            })
    void theNetworksAllocatorIsNeverWorseOnTheForm(String objective, String column, String settings) {
        Rows rows = Studies.results(
                "study: allocation\ntrials: 0\nantennas: 16\nusers: 6\nsubcarriers: 100\ncell: {radius_m: 400, drops: 8}\n"
                        + "allocators: [ref-e, ref-fpda, dapa-e, dapa-fpda, global, global-select, max-min, network]\nobjective: "
                        + objective + "\n" + settings.replace("\\n", "\n"));
        for (Rows drop : rows.groupedBy(List.of("drop")).values()) {
            assertThat(drop.where("allocator", "network").number(0, column))
                    .isEqualTo(Doubles.of(drop.numbers(column)).max());
        }
    }

    /** Two sites and three links, each at every 2 dB over 44 dB and at next to nothing. The search is local, so 1% is allowed. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sum-rate|300|precoder: zf",
                "sum-rate|1500|precoder: mrt",
                "max-min|300|precoder: mrt",
                "max-min|1500|precoder: zf",
                "energy-efficiency|600|consumption: {static_w: 1}",
                "sum-rate|600|min_rate_bps: 2e6",
                "sum-rate|600|schedule: {groups: 2}"
            })
    void itComesCloseToBruteForce(String objective, int radius, String setting) {
        SweepPoint point = Studies.resolve(
                        "study: allocation\ntrials: 0\nantennas: 8\nusers: 3\nsubcarriers: 100\nallocators: [network]\nnetwork: {sites: [[0, 0], ["
                                + radius + ", 0]]}\ncell: {drops: 4, radius_m: " + radius + "}\nobjective: " + objective
                                + "\n" + setting)
                .study()
                .point(0);
        for (int number = 0; number < point.drops(); number++) {
            Drop drop = new Drop(point, number);
            Coverage network = drop.coverage();
            double best = IntStream.range(0, 24 * 24 * 24)
                    .mapToDouble(index -> {
                        double[] watts = new double[6];
                        for (int k = 0, rest = index; k < 3; k++, rest /= 24) {
                            watts[3 * network.strongest(k) + k] =
                                    rest % 24 == 23 ? 1e-9 : 2 / Units.ratio(2 * (rest % 24));
                        }
                        return value(drop, Decision.ofWatts(Doubles.of(watts)));
                    })
                    .max()
                    .orElseThrow();
            assertThat(value(drop, Plan.decide(drop, 0, KernelChoice.portable()).powers()))
                    .isGreaterThan(0.99 * best);
        }
    }

    private static double value(Drop drop, Decision decision) {
        SweepPoint point = drop.point();
        List<Powers> users = ClosedForm.REFINED.predict(
                point.link(), drop.operatingPoint(decision), point.amplifiers().curve());
        Doubles rates =
                Doubles.generate(3, k -> drop.bandwidthHz() * users.get(k).spectralEfficiency());
        return rates.min() < 0.995 * point.goal().minRateBps()
                ? -1
                : point.goal().objective().of(rates, drop.consumedW(decision));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "schedule: {groups: 2}"})
    void whomItCarriesGetsTheFloorOnTheLink(String setting) {
        Rows rows = Studies.results(
                "study: allocation\ntrials: 60\nmethod: fast\nantennas: 12\nusers: 9\nsubcarriers: 120\ncell: {radius_m: 900, drops: 3}\nnetwork: {sites: 3}\nallocators: [global, network]\nmin_rate_bps: 3e6\n"
                        + setting);
        Rows aware = rows.where("allocator", "network");
        for (int drop = 0; drop < 3; drop++) {
            assertThat(aware.number(drop, "users_at_floor"))
                    .isGreaterThanOrEqualTo(aware.number(drop, "carried_users"))
                    .isGreaterThanOrEqualTo(rows.where("allocator", "global").number(drop, "users_at_floor"));
        }
        assertThat(Doubles.of(aware.numbers("carried_users")).min()).isPositive();
    }
}
