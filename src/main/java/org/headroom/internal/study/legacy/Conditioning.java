package org.headroom.internal.study.legacy;

import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.headroom.internal.signal.estimation.Csi;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Beams;
import org.headroom.internal.signal.precoding.ZeroForcing;

/** Looks ahead at whether zero forcing on a link needs double precision. */
public final class Conditioning {
    private static final int DRAWS = 32;

    /** The products that a look may take. A larger link is taken to need it. */
    private static final double MOST_WORK = 3e8;

    private Conditioning() {}

    /** From some channels that no trial uses. The identity of stored work depends on this, so it must never change. */
    public static boolean isPoor(LinkSetup setup) {
        int users = setup.users();
        if (setup.channel().isWhiteRayleigh() || users == 1 || users > setup.antennas()) {
            return false;
        }
        if ((double) DRAWS * users * users * setup.antennas() > MOST_WORK) {
            return true;
        }
        Kernels kernels = KernelChoice.portable();
        Doubles zeros = Doubles.filled(users, 0);
        ChannelEstimate estimate = new ChannelEstimate(Csi.of(zeros, 0), setup.antennas(), false, kernels);
        Beams beams = BeamRule.plain(
                        new ZeroForcing(),
                        false,
                        IntStream.range(0, users).boxed().toList(),
                        zeros)
                .open(estimate, kernels);
        Fading fading = setup.channel().open(users, setup.antennas(), setup.grid(), kernels);
        ComplexRows matrix = new ComplexRows(users, setup.antennas());
        RandomStream random = new RandomStream(0);
        for (int draw = 0; draw < DRAWS; draw++) {
            fading.draw(draw, random.restart(RandomStream.Purpose.CALIBRATION, 0, draw));
            fading.fill(random.nextInt(setup.grid().subcarriers()), matrix);
            estimate.observe(matrix, 0, 0, random);
            beams.update();
            if (beams.isIllConditioned()) {
                return true;
            }
        }
        return false;
    }
}
