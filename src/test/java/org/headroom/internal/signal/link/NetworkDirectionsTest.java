package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntFunction;
import org.headroom.Studies;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks whose channels have directions. */
class NetworkDirectionsTest {
    private static final String SMALL =
            "antennas: 8\nsubcarriers: 24\nibo_db: 1\ntrials: 20\nnormalization: instantaneous\n";

    /** |a(θ)ᴴ·a(φ)|²/M for a line of eight antennas, half a wavelength apart. */
    private static double arrayFactor(Complex first, Complex second) {
        double step = Math.PI * (Math.sin(first.getArgument()) - Math.sin(second.getArgument()));
        return Math.pow(NaiveLink.sum(8, m -> new Complex(0, m * step).exp()).norm(), 2) / 8;
    }

    /** The symbols are all that is drawn here, and the tolerance is several times their scatter. */
    @Test
    void lineOfSightInterferenceFollowsThePlacesOfEachDrop() {
        Rows all = Studies.table("""
            {study: allocation, antennas: 8, users: 5, subcarriers: 64, trials: 100, modulation: qpsk, amplifier: ideal, precoder: mrt, allocators: [ref-e],
             channel: line-of-sight, network: {sites: [[0, 0], [300, 100]]}, cell: {radius_m: 200, drops: 3}}
            """, "users");
        List<Complex> sites = List.of(Complex.ZERO, new Complex(300, 100));
        for (String drop : all.distinct("drop")) {
            Rows users = all.where("drop", drop);
            IntFunction<Complex> place = k -> new Complex(users.number(k, "x_m"), users.number(k, "y_m"));
            IntFunction<Complex> site = k -> sites.get((int) users.number(k, "site") - 1);
            for (int k = 0; k < 5; k++) {
                Complex here = place.apply(k);
                Doubles heard = Doubles.generate(
                        5,
                        j -> users.number(j, "power_w")
                                * Math.pow(here.subtract(site.apply(j)).norm(), -3.67)
                                * arrayFactor(
                                        here.subtract(site.apply(j)),
                                        place.apply(j).subtract(site.apply(j))));
                assertThat(users.number(k, "interference_w") / users.number(k, "wanted_w"))
                        .isCloseTo(heard.sum() / heard.get(k) - 1, withinPercentage(6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"line-of-sight", "line-of-sight, carrier_ghz: 0.1", "rician", "cdl", "tdl, profile: D"})
    void oneSiteIsTheArrayWithThoseAngles(String model) {
        String link = SMALL + "csi_error: {doppler_hz: 50, delay_ms: 1}\nchannel: {model: " + model;
        Rows lone = Studies.table(link + ", angles_deg: [-40, 10, 70]}\npath_loss_db: [120, 125, 130]", "users");
        Rows network = Studies.table(
                link + "}\nnetwork: {path_loss_db: [120, 125, 130], azimuth_deg: [-40, 10, 70]}", "users");
        assertThat(network.numbers("wanted_w"))
                .usingComparatorWithPrecision(1e-4 * lone.number(2, "wanted_w"))
                .containsExactly(lone.numbers("wanted_w"));
    }

    @Test
    void anglesMustBeEachSitesOwn() {
        assertThatThrownBy(() -> Studies.resolve(SMALL + "channel: rician\nnetwork: {path_loss_db: [120, 125]}"))
                .hasMessageContaining("network.azimuth_deg");
        assertThatThrownBy(() -> Studies.resolve(
                        SMALL + "users: 2\nchannel: {model: rician, angles_deg: [1, 2]}\nnetwork: {sites: 3}"))
                .hasMessageContaining("its own angle");
    }

    @Test
    void lateTapsReachUsersFromTheirOwnDirections() {
        String link = SMALL + "cyclic_prefix: 1\nchannel: {model: cdl, delay_spread_ns: 3000, domain: time";
        Rows lone = Studies.table(link + ", angles_deg: [-40, 10]}\npath_loss_db: [120, 125]", "users");
        String sites = "}\nnetwork: {path_loss_db: [[120, 125], [250, 250]], azimuth_deg: [[-40, 10], [0, 5]]}";
        Rows network = Studies.table(link + sites, "users");
        assertThat(network.numbers("sdr_db")).containsExactly(lone.numbers("sdr_db"), within(1e-3));
        assertThat(Studies.table(link.replace("time", "frequency") + sites, "users")
                        .number(0, "sdr_db"))
                .isGreaterThan(network.number(0, "sdr_db") + 1);
    }
}
