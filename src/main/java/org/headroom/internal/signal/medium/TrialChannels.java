package org.headroom.internal.signal.medium;

import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.signal.estimation.Csi;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.MaximumRatio;
import org.headroom.internal.signal.precoding.Schedule;
import org.headroom.internal.theory.prediction.Realizations;

/** The channels of a point's trials, with the beams on them, for work apart from the link. */
public record TrialChannels(LinkSetup setup, BeamCalibration calibration, OperatingPoint point, int drop)
        implements Realizations {
    /** Takes each subcarrier's matrices in turn. They are valid only during the call. */
    @FunctionalInterface
    public interface Sink {
        void accept(int subcarrier, ComplexView channel, ComplexView estimate);
    }

    /** Shows the first trials' channels, one after another. */
    public static void export(LinkSetup setup, Csi csi, int trials, Sink sink) {
        BeamSampler sampler = new BeamSampler(setup, BeamRule.plain(new MaximumRatio(), true, List.of(), csi));
        for (int trial = 0; trial < trials; trial++) {
            sampler.visitTrial(
                    0,
                    trial,
                    setup.grid().subcarriers(),
                    (n, exists) -> sink.accept(n, sampler.channel(), sampler.estimate()));
        }
    }

    @Override
    public Drawer open() {
        BeamRule rule = point.precoding();
        Schedule schedule = point.schedule();
        BeamSampler sampler = new BeamSampler(setup, rule);
        double[] powers = rule.powersBefore(() -> calibration.means(rule).powers());
        ComplexRows beam = new ComplexRows(1, setup.antennas());
        return (number, channels, weights) -> sampler.visitTrial(drop, number, channels.length, (n, exists) -> {
            channels[n].copyFrom(sampler.channel());
            for (int k = 0; k < channels[n].rows(); k++) {
                // A user hears only its own sub-band.
                if (n < schedule.first(k, channels.length) || n >= schedule.end(k, channels.length)) {
                    channels[n].clearRow(k);
                }
            }
            weights[n].clear();
            if (exists && rule.instantaneous()) {
                sampler.beams().powers(powers);
            }
            for (int rank = 0; exists && rank < rule.served().size(); rank++) {
                int user = rule.served().get(rank);
                sampler.beams().beam(rank, beam);
                double scale = powers[user] > 0
                        ? Math.sqrt(point.shares().get(user) / schedule.width(channels.length) / powers[user])
                        : 0;
                sampler.kernels().addScaled(beam, 0, scale, 0, weights[n], user);
            }
        });
    }
}
