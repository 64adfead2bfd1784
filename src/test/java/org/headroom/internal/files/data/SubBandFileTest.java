package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.headroom.Studies;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubBandFileTest {
    /** The channel is ten times stronger on the upper half, and each group's beams must still send their share. */
    @Test
    void beamsOfAveragePowerGoByTheirOwnSubBand(@TempDir Path folder) throws IOException {
        Path file = Format.NPZ.write(
                folder,
                PathFileTest.complex(
                        at -> new Complex(0, at[0] * at[1] * at[2]).exp().multiply(at[0] < 8 ? 1 : Math.sqrt(10)),
                        new int[] {16, 2, 4}));
        Rows users = Studies.table(
                "precoder: mrt\namplifier: ideal\nmodulation: qpsk\ntrials: 4\nschedule: {groups: 2, assignment: [1, 2]}\nchannel: {file: '"
                        + file + "', axes: [subcarrier, user, antenna]}",
                "users");
        assertThat(users.number(1, "wanted_w") / users.number(0, "wanted_w")).isCloseTo(10, withinPercentage(0.01));
    }
}
