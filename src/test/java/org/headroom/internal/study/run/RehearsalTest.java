package org.headroom.internal.study.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.Studies;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.WorkUnit;
import org.junit.jupiter.api.Test;

class RehearsalTest {
    private static final String LINK =
            "users: 1\nsubcarriers: 24\nibo_db: 0\ntrials: 20000\nsweep: {antennas: [8, 9]}\n";

    @Test
    void itsEstimateIsThatOfTheTrialsThatTheRunThenTakes() {
        String yaml = LINK + "target_ci_db: 0.1";
        Study study = Studies.resolve(yaml).study();
        double[] taken = Studies.results(yaml).numbers("trials");
        double cost = IntStream.range(0, 2)
                .mapToDouble(
                        point -> WorkUnit.cost(study, study.variants(List.of(point)), (long) taken[point], Set.of()))
                .sum();
        // A variance from 64 trials is known to about 18%, and a skewed sample's interval is widened.
        assertThat(Rehearsal.nanoseconds(study).orElseThrow() / cost).isBetween(0.5, 2.0);
    }

    @Test
    void withoutATargetThereIsNone() {
        assertThat(Rehearsal.nanoseconds(Studies.resolve(LINK).study())).isEmpty();
    }
}
