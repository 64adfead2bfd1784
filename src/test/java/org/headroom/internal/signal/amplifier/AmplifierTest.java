package org.headroom.internal.signal.amplifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Peak;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.Bussgang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmplifierTest {
    @TempDir
    private Path folder;

    private static AmplifierModel model(String amplifier) {
        return Studies.resolve("antennas: 4\nusers: 1\namplifier: " + amplifier)
                .study()
                .point(0)
                .amplifiers()
                .curve()
                .amplifier();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "soft-limiter",
                "{model: rapp, smoothness: 200}",
                "{model: rapp, am_pm_deg: 30}",
                "saleh",
                "{model: polynomial, coefficients: [3+4j, -2-1j]}",
                "{model: polynomial, coefficients: [2, 0.1], max_input: 0.4}",
                "{model: memory-polynomial, coefficients: [[2, -0.5], [0.3j, 0.1]]}"
            })
    void hasUnitGainAndSaturatesAtUnitPower(String amplifier) {
        AmplifierModel model = model(amplifier);
        assertThat(model.gain(1e-12)).isCloseTo(1, within(1e-6));
        assertThat(model.phase(1e-12)).isCloseTo(0, within(1e-6));
        assertThat(Peak.of(db -> Units.ratio(db) * Math.pow(model.gain(Units.ratio(db)), 2), -20, 60, 0.1)
                        .value())
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void salehsPhaseAtThePeakIsThePublishedFormula() {
        double r2 = 1 / 1.1517;
        assertThat(model("saleh").phase(4)).isCloseTo(4.0033 * r2 / (1 + 9.104 * r2), within(1e-12));
    }

    @Test
    void aTableOfRappsCurveActsAsRapp() throws IOException {
        Rapp rapp = new Rapp(2, Math.toRadians(20), 1, 2);
        String rows = IntStream.rangeClosed(-160, 120)
                .mapToObj(i -> {
                    double u = Units.ratio(i / 4.0);
                    return (i / 4.0 + 3) + "," + (Units.db(u * Math.pow(rapp.gain(u), 2)) + 33) + ","
                            + (Math.IEEEremainder(170 + Math.toDegrees(rapp.phase(u)), 360));
                })
                .collect(Collectors.joining("\n"));
        Path table = Files.writeString(folder.resolve("pa.csv"), "Pin (dBm),Pout (dBm),Phase (deg)\n" + rows);
        Rows both = Studies.results(
                "antennas: 8\nusers: 2\ntrials: 10\npath_loss_db: 125\nsweep: {amplifier: [{model: rapp, am_pm_deg: 20, saturation_dbm: 33}, {file: '"
                        + table + "'}]}");
        Stream.of("sdr_db", "sndr_db", "sdr_refined_db")
                .forEach(column -> assertThat(both.number(1, column)).isCloseTo(both.number(0, column), within(0.02)));
    }

    @Test
    void aSpreadOfSaturationGivesTheMeanOfTheAntennasGains() {
        Rows rows = Studies.results(
                "antennas: 2048\nusers: 1\nsubcarriers: 32\ntrials: 10\nibo_db: 0\namplifier: {saturation_spread_db: 3}");
        Doubles weights = Doubles.generate(161, i -> Math.exp(-Math.pow((i - 80) / 20.0, 2) / 2))
                .normalized();
        double gain = Doubles.generate(
                        161,
                        i -> weights.get(i)
                                * Math.sqrt(Bussgang.softLimiter(Units.ratio(3 * (i - 80) / 20.0))
                                        .lambda()))
                .sum();
        // The gains vary by 0.16 between antennas; four standard errors of their mean.
        assertThat(Math.sqrt(rows.number(0, "lambda"))).isCloseTo(gain, within(4 * 0.16 / Math.sqrt(2048)));
        assertThat(rows.text(0, "closed_form")).isEqualTo("amplifiers differ");
    }
}
