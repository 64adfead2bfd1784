package org.headroom.internal.signal.medium;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Beams;

/** A precoder's beams on channels that no trial uses. */
final class BeamSampler {
    private final LinkSetup setup;
    private final BeamRule precoding;
    private final Fading fading;
    private final Sounding sounding;
    private final Kernels kernels;
    private final Beams beams;
    private final ComplexRows channel;
    private final RandomStream random;
    private final double[] ownGains;

    // The subcarriers that calibration visits.
    private final int lowest;
    private final int subcarriers;

    BeamSampler(LinkSetup setup, BeamRule precoding) {
        this.setup = setup;
        this.precoding = precoding;
        // All kernels agree to the bit, and on small matrices the SIMD ones would not repay their compilation.
        boolean small = (long) setup.users() * setup.users() * setup.antennas() < 1 << 12;
        kernels = small && !KernelChoice.isSimdInUse() ? KernelChoice.portable() : KernelChoice.best();
        fading = setup.channel().open(setup.users(), setup.antennas(), setup.grid(), kernels);
        sounding = new Sounding(setup, precoding.csi(), kernels);
        beams = precoding.open(sounding.estimate(), kernels);
        channel = new ComplexRows(setup.users(), setup.antennas());
        random = new RandomStream(setup.seed());
        ownGains = new double[2 * setup.users()];
        // A file's statistics can differ between sub-bands, so a group's beams are averaged over its own.
        boolean ownBand = setup.channel().finite().isPresent()
                && setup.channel().isDispersive()
                && !precoding.schedule().isOn()
                && precoding.width() > 0;
        subcarriers = ownBand ? precoding.width() : setup.grid().subcarriers();
        lowest = ownBand ? precoding.clusters().get(0).subBand() * subcarriers : 0;
    }

    /** For some subcarriers of one channel, or all of a file's: each user's ‖v‖², then each one's |h·v|², and then each h·v. */
    List<double[]> draw(int number) {
        List<double[]> samples = new ArrayList<>();
        int visits = setup.channel()
                .finite()
                .map(stored -> Math.max(
                        Math.min(stored.subcarriers(), subcarriers),
                        precoding.csi().isPerfect()
                                ? 1
                                : BeamMeans.isThorough(setup, precoding)
                                        ? BeamMeans.PER_DRAW
                                        : BeamMeans.PER_DRAW * BeamMeans.MOST_DRAWS / stored.realizations()))
                .orElse(BeamMeans.PER_DRAW);
        visit(number, visits, true, seen -> {
            int users = setup.users();
            double[] sample = new double[4 * users];
            seen.powers(sample);
            seen.ownGains(ownGains);
            for (int k = 0; k < users; k++) {
                sample[users + k] = Units.squared(ownGains[2 * k], ownGains[2 * k + 1]);
            }
            System.arraycopy(ownGains, 0, sample, 2 * users, 2 * users);
            samples.add(sample);
        });
        return samples;
    }

    /** Shows the beams of so many subcarriers of one draw, where they exist: random ones, or if {@code inTurn} a file's own in turn. */
    void visit(int number, int visits, boolean inTurn, Consumer<Beams> observer) {
        boolean whole = precoding.precoder().takesWholeTrials();
        int cycle = whole
                ? subcarriers
                : inTurn
                        ? setup.channel()
                                .finite()
                                .map(stored -> Math.min(stored.subcarriers(), subcarriers))
                                .orElse(0)
                        : 0;
        for (boolean collects : whole ? List.of(true, false) : List.of(false)) {
            fading.enter(precoding.drop());
            fading.draw(number, random.restart(RandomStream.Purpose.CALIBRATION, 0, number));
            RandomStream choices = sounding.drawForCalibration(precoding.drop(), number, random);
            for (int i = 0; i < (whole ? subcarriers : visits); i++) {
                int subcarrier = lowest + (cycle > 0 ? i % cycle : choices.nextInt(subcarriers));
                fading.fill(subcarrier, channel);
                sounding.observe(channel, fading.realization(), subcarrier, choices);
                if (collects) {
                    beams.collect(subcarriers);
                } else if (beams.update()) {
                    observer.accept(beams);
                }
            }
        }
    }

    /** Shows the first subcarriers of a trial's own channel. The observer is told whether the beams exist. */
    void visitTrial(int drop, long trial, int count, BiConsumer<Integer, Boolean> observer) {
        int all = setup.grid().subcarriers();
        for (boolean collects : precoding.precoder().takesWholeTrials() ? List.of(true, false) : List.of(false)) {
            fading.enter(drop);
            fading.draw(ChannelMatrices.place(drop, trial), random.restart(RandomStream.Purpose.CHANNEL, drop, trial));
            sounding.draw(drop, drop, trial);
            for (int n = 0; n < (collects ? all : count); n++) {
                fading.fill(n, channel);
                sounding.observe(channel, fading.realization(), n);
                if (collects) {
                    beams.collect(all);
                } else {
                    observer.accept(n, beams.update());
                }
            }
        }
    }

    ComplexView channel() {
        return channel;
    }

    ComplexView estimate() {
        return sounding.estimate().matrix();
    }

    Beams beams() {
        return beams;
    }

    Kernels kernels() {
        return kernels;
    }
}
