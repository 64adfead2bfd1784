package org.headroom.internal.files.data;

import java.nio.file.Path;
import java.util.List;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.RowChoice;

/** The readers of users' files with nothing chosen, for tests. */
public final class Readers {
    public static final Remarks IGNORED = new Remarks() {
        @Override
        public void warn(String warning) {}

        @Override
        public void read(String account) {}

        @Override
        public void corrected(String what) {}
    };

    private Readers() {}

    public static Doubles pathLosses(Path file, String column) {
        return new PathLossFile(file, column, RowChoice.ALL, 0, false)
                .read("", IGNORED)
                .values();
    }

    public static AmplifierFile.Curve amplifier(Path file) {
        return new AmplifierFile(file, "", AmplifierFile.Chosen.NONE, AmplifierFile.GivenUnits.NONE, RowChoice.ALL)
                .read(IGNORED);
    }

    public static double[] samples(Path file) {
        return CaptureFile.read(file, List.of(CaptureFile.Side.INPUT), "", false, IGNORED)
                .get(0)
                .samples()
                .toArray();
    }

    public static double[] outputOfBoth(Path file) {
        return CaptureFile.read(file, List.of(CaptureFile.Side.OUTPUT), "", true, IGNORED)
                .get(0)
                .samples()
                .toArray();
    }
}
