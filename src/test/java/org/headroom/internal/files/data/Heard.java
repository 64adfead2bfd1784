package org.headroom.internal.files.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.RowChoice;

/** Keeps what a reader says. */
record Heard(List<String> warnings, List<String> accounts, List<String> corrections) implements Remarks {
    Heard() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }

    @Override
    public void read(String account) {
        accounts.add(account);
    }

    @Override
    public void corrected(String what) {
        corrections.add(what);
    }

    PathLossFile.Values pathLosses(Path file, int users) {
        return new PathLossFile(file, "", RowChoice.ALL, users, false).read("", this);
    }

    double[] powers(Path file, int drops, int users) {
        return new PowerFile(file, "", Optional.empty(), RowChoice.ALL, 0)
                .read(this).watts(0, 1, drops, users).stream()
                        .flatMapToDouble(Doubles::stream)
                        .toArray();
    }

    /** The inputs, the outputs and the phases. */
    double[] amplifier(Path file) {
        AmplifierFile.Curve curve = new AmplifierFile(
                        file, "", AmplifierFile.Chosen.NONE, AmplifierFile.GivenUnits.NONE, RowChoice.ALL)
                .read(this);
        return Stream.of(curve.inputDbm(), curve.outputDbm(), curve.phaseDeg())
                .flatMapToDouble(Doubles::stream)
                .toArray();
    }
}
