package org.headroom.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.Studies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemandTest {
    private static double seconds(String extra) {
        String yaml = "antennas: 64\nusers: 4\ntrials: 300\nsweep: {ibo_db: -4:1:8}\n" + extra;
        return Demand.of(Studies.resolve(yaml).study()).nanoseconds() / 1e9;
    }

    /** Each of these takes at least four times as long, and must not be taken for a run too short for SIMD. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "metrics: [beam-pattern]",
                "metrics: [aclr]",
                "channel: {model: tdl, domain: time}",
                "amplifier: saleh"
            })
    void countsWhatMakesATrialSlow(String extra) {
        assertThat(seconds(extra)).isGreaterThan(3 * seconds(""));
    }
}
