package org.headroom.internal.signal.medium;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.channel.BandedTaps;
import org.headroom.internal.signal.channel.Bands;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.model.LinkSetup;
import org.jspecify.annotations.Nullable;

/**
 * A trial's channel matrices, once for the precoder and again for the receivers. In between they are kept, or else drawn again or
 * interpolated, whichever is quickest.
 *
 * <p>A Rayleigh or Rician channel over 16 MB is drawn a second time for the receiver, which is as fast as memory and
 * needs 20 MB per thread in place of 300.
 */
public final class ChannelMatrices {
    /** A channel larger than this no longer stays in cache from the precoder to the receiver. */
    private static final long CACHE_BYTES = 16L << 20;

    /** A prime, so that drops go through all places of any file. */
    private static final long DROP_STRIDE = 2_147_483_647;

    private final Kernels kernels;
    private final int[] users;
    private final Fading fading;
    private final RandomStream random;
    private final int subcarriers;
    private final @Nullable BandedTaps banded;
    private final boolean keepsAll;
    private final ComplexRows[] kept;
    private int drawnDrop;
    private long drawnTrial;

    ChannelMatrices(LinkSetup setup, Fading fading, Kernels kernels) {
        this.fading = fading;
        this.kernels = kernels;
        users = IntStream.range(0, setup.users()).toArray();
        random = new RandomStream(setup.seed());
        subcarriers = setup.grid().subcarriers();
        banded = Bands.of(setup.channel(), setup.grid())
                .map(bands -> new BandedTaps(fading.taps().orElseThrow(), bands, kernels))
                .orElse(null);
        keepsAll = banded == null && !areDrawnTwice(setup);
        kept = new ComplexRows[fading.filledAtOnce() + (keepsAll ? subcarriers - 1 : 0)];
        Arrays.setAll(kept, n -> new ComplexRows(setup.users(), setup.antennas()));
    }

    /** Whether drawing them a second time is quicker than keeping them. */
    public static boolean areDrawnTwice(LinkSetup setup) {
        return setup.channel().isQuickToRedraw()
                && setup.grid().subcarriers() * ComplexRows.bytes(setup.users(), setup.antennas()) > CACHE_BYTES;
    }

    /** How many matrices take up memory. */
    public static int held(LinkSetup setup) {
        return Bands.of(setup.channel(), setup.grid())
                .map(bands -> (bands.count() + 2) * Interpolation.TERMS)
                .orElse(areDrawnTwice(setup) ? 1 : setup.grid().subcarriers());
    }

    Optional<BandedTaps> banded() {
        return Optional.ofNullable(banded);
    }

    void draw(int drop, long trial) {
        drawnDrop = drop;
        drawnTrial = trial;
        // A channel file goes by this number, and each drop starts at another place in it.
        fading.draw(trial + DROP_STRIDE * drop, random.restart(RandomStream.Purpose.CHANNEL, drop, trial));
    }

    /** Takes up a band, and returns the first subcarrier after it. Without bands, the grid is one. */
    int startBand(int band) {
        if (banded == null) {
            return subcarriers;
        }
        banded.update(band);
        return banded.bands().start(band + 1);
    }

    /** For the precoder, which takes them in turn. */
    ComplexRows next(int subcarrier) {
        return fading.next(subcarrier, kept);
    }

    /** What the users receive of each spectrum, by subcarrier and then user. */
    void apply(ComplexView[] spectra, double[][] received) {
        if (banded != null) {
            for (int band = 0; band < banded.bands().count(); band++) {
                for (int i = 0; i < spectra.length; i++) {
                    banded.multiply(band, spectra[i], users, received[i]);
                }
            }
        } else if (keepsAll) {
            // The latest are the likeliest to be in cache still.
            for (int n = subcarriers - 1; n >= 0; n--) {
                kernels.multiplyEach(kept[n], spectra, n, received, 2 * n * users.length);
            }
        } else {
            draw(drawnDrop, drawnTrial);
            for (int n = 0; n < subcarriers; n++) {
                kernels.multiplyEach(next(n), spectra, n, received, 2 * n * users.length);
            }
        }
    }
}
