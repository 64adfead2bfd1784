package org.headroom.internal.signal.measure;

import java.util.List;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.model.LinkSetup;

/** Sums what all front ends together put out; {@link Emission} reads it. */
public record EmissionProbe() implements Probe {
    @Override
    public String name() {
        return "emission";
    }

    @Override
    public List<String> metrics() {
        return List.of();
    }

    @Override
    public int size(LinkSetup setup) {
        return Moments.size(Emission.TERMS);
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        double[] terms = new double[Emission.TERMS];
        return (trial, number, sums) -> {
            terms[Emission.INPUT] = trial.inputPower();
            terms[Emission.ERROR] = trial.weight() * trial.errorPower();
            terms[Emission.CROSS_RE] = trial.weight() * trial.crossRe();
            terms[Emission.CROSS_IM] = trial.weight() * trial.crossIm();
            terms[Emission.IN_BAND_ERROR] = trial.weight() * trial.inBandErrorPower();
            sums.addMoments(0, terms);
        };
    }
}
