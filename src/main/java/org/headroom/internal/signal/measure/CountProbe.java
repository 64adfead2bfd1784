package org.headroom.internal.signal.measure;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.model.LinkSetup;

/** Counts the trials, their silent subcarriers and their clipped samples. */
public record CountProbe() implements Probe {
    static final int TRIALS = 0;
    static final int SINGULAR = 1;
    static final int CLIPPED = 2;

    @Override
    public String name() {
        return "counts";
    }

    @Override
    public List<String> metrics() {
        return List.of();
    }

    @Override
    public int size(LinkSetup setup) {
        return 3;
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        return (trial, number, sums) -> {
            sums.count(TRIALS, sums.endsSlot() ? 1 : 0);
            sums.count(SINGULAR, trial.singularSubcarriers());
            sums.count(CLIPPED, trial.clippedSamples());
        };
    }

    @Override
    public Optional<Status> status(Measurement measured, int user) {
        if (measured.block(this).get(SINGULAR) > 0) {
            return Optional.of(Status.SINGULAR);
        }
        return measured.isSingleValue() ? Optional.of(Status.ONE_VALUE) : Optional.empty();
    }
}
