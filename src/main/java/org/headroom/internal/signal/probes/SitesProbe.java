package org.headroom.internal.signal.probes;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.measure.Block;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.transmitter.Emitter;

/** Whose distortion each user of a network receives, and how hard each site's amplifiers are driven. */
public record SitesProbe() implements Probe {
    public static final String METRIC = "sites";

    @Override
    public String name() {
        return METRIC;
    }

    @Override
    public List<String> metrics() {
        return List.of(METRIC);
    }

    @Override
    public Optional<String> objection(LinkSetup setup) {
        return Optional.of("sites needs a network. Add one, such as network: {sites: 7}.")
                .filter(unused -> setup.sites() == 0);
    }

    @Override
    public int size(LinkSetup setup) {
        return 2 * setup.streams() + 3 * setup.sites();
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        return (trial, number, sums) -> {
            for (int i = 0; i < 2 * setup.streams(); i++) {
                sums.add(i, trial.distortion(i / 2, i % 2 == 0));
            }
            List<Site> sites = trial.point().senders();
            for (int j = 0; j < sites.size(); j++) {
                Emitter sent = trial.sites().get(j);
                Pivot pivot = sites.get(j).point().pivot();
                int at = 2 * setup.streams() + 3 * sites.get(j).number();
                sums.add(at, sent.inputPower());
                sums.add(
                        at + 1,
                        trial.weight() * sent.errors().crossRe / setup.grid().fftSize()
                                + pivot.re() * sent.inputPower());
                sums.add(
                        at + 2,
                        trial.weight() * sent.errors().crossIm / setup.grid().fftSize()
                                + pivot.im() * sent.inputPower());
            }
        };
    }

    /** The share of a user's distortion that comes from the sites that serve it. */
    public double ownShare(Measurement measured, int user) {
        Block sums = measured.block(this);
        return sums.get(2 * user) / sums.sum(2 * user, 2 * user + 2);
    }

    /** A site's mean input power over its nominal one. */
    public double inputPower(Measurement measured, int site) {
        return measured.block(this).get(2 * measured.pool() + 3 * site) / measured.trials();
    }

    public double lambda(Measurement measured, int site) {
        Block sums = measured.block(this);
        int at = 2 * measured.pool() + 3 * site;
        return Units.squared(sums.get(at + 1) / sums.get(at), sums.get(at + 2) / sums.get(at));
    }
}
