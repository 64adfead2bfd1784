package org.headroom.internal.signal.probes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.measure.Block;
import org.headroom.internal.signal.measure.Curve;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;

/** Keeps the first equalised symbols of the user with the largest share. Each has a slot of its own among the sums. */
record ConstellationProbe() implements Probe {
    private static final int KEPT = 1000;

    @Override
    public String name() {
        return "constellation";
    }

    @Override
    public List<String> metrics() {
        return List.of("evm");
    }

    @Override
    public Set<Need> needs(Set<String> metrics) {
        return Set.of(Need.EQUALISED_SYMBOLS);
    }

    @Override
    public int size(LinkSetup setup) {
        return 2 * KEPT;
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        return (trial, number, sums) -> {
            int subcarriers = trial.width();
            Doubles shares = trial.point().shares();
            int shown = 0;
            for (int k = 1; k < shares.size(); k++) {
                shown = shares.get(k) > shares.get(shown) ? k : shown;
            }
            for (int n = 0; !trial.isTilted() && n < subcarriers && number * subcarriers + n < KEPT; n++) {
                int slot = 2 * ((int) number * subcarriers + n);
                sums.count(slot, trial.equalisedRe(trial.first(shown) + n, shown));
                sums.count(slot + 1, trial.equalisedIm(trial.first(shown) + n, shown));
            }
        };
    }

    @Override
    public Optional<Function<Measurement, Curve>> curve() {
        return Optional.of(measured -> {
            Block sums = measured.block(this);
            int[] filled = IntStream.range(0, KEPT)
                    .map(i -> 2 * i)
                    .filter(at -> sums.get(at) != 0 || sums.get(at + 1) != 0)
                    .toArray();
            return new Curve(
                    name(),
                    List.of("i", "q"),
                    List.of(
                            Doubles.generate(filled.length, i -> sums.get(filled[i])),
                            Doubles.generate(filled.length, i -> sums.get(filled[i] + 1))),
                    false);
        });
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(new FigureRequest(
                name(),
                "Equalised symbols of the user with the largest share.",
                Optional.of(new FigureRequest.Abscissa("i", 1, "In-phase")),
                FigureRequest.Quantity.of("Quadrature", ""),
                FigureRequest.Style.CLOUD,
                List.of(new FigureRequest.Series("", "q"))));
    }
}
