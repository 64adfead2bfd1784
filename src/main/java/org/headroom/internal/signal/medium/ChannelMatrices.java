package org.headroom.internal.signal.medium;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.channel.Age;
import org.headroom.internal.signal.channel.BandChannel;
import org.headroom.internal.signal.channel.BandedTaps;
import org.headroom.internal.signal.channel.Bands;
import org.headroom.internal.signal.channel.DrawnBands;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.signal.transmitter.Emitter;
import org.jspecify.annotations.Nullable;

/**
 * A trial's channel matrices, once for the precoder and again for the receivers. In between they are kept, or else drawn again or
 * interpolated, whichever is quickest.
 *
 */
public final class ChannelMatrices {
    /** A larger channel no longer stays in cache, and 512-bit vectors draw it again as fast as memory could fetch it. */
    private static final long CACHE_MB = 16;

    /** Narrower vectors do not, so they keep a channel up to this size if the heap has ample room. */
    private static final long KEPT_MB = 512;

    private static final long USUAL_MB = KernelChoice.vectorBytes() >= 64
            ? CACHE_MB
            : Math.max(
                    CACHE_MB,
                    Math.min(
                            KEPT_MB,
                            (Runtime.getRuntime().maxMemory() >> 20)
                                    / 4
                                    / Runtime.getRuntime().availableProcessors()));

    /** The systems of 16 subcarriers then take 32 MB. */
    private static final int MOST_USERS_BY_BANDS = 512;

    /** A prime, so that drops go through all places of any file. */
    private static final long DROP_STRIDE = 2_147_483_647;

    private final Kernels kernels;
    private final int[] users;
    private final Age age;
    private final Fading fading;
    private final @Nullable LateTaps lateTaps;
    private final RandomStream random;
    private final int subcarriers;
    private final @Nullable BandedTaps banded;
    private final @Nullable DrawnBands drawn;
    private boolean drawnAhead;
    private final boolean keepsAll;
    private final ComplexRows[] kept;

    /** The fewest that a second draw needs, which stay in cache. */
    private final ComplexRows[] again;

    private int drawnDrop;
    private int drawnVantage;
    private long drawnTrial;

    /** {@code age} takes the channel to an instant after the slot's first. */
    ChannelMatrices(LinkSetup setup, Age age, Kernels kernels) {
        this.age = age;
        fading = age == Age.NONE
                ? setup.channel().open(setup.receiveAntennas(), setup.antennas(), setup.grid(), kernels)
                : setup.channel().openEarlier(setup.receiveAntennas(), setup.antennas(), setup.grid(), kernels, age);
        lateTaps = setup.lateTaps().isEmpty() ? null : new LateTaps(setup, kernels);
        this.kernels = kernels;
        users = IntStream.range(0, setup.receiveAntennas()).toArray();
        random = new RandomStream(setup.seed());
        subcarriers = setup.grid().subcarriers();
        banded = Bands.of(setup.channel(), setup.grid())
                .map(bands -> new BandedTaps(fading.taps().orElseThrow(), bands, kernels))
                .orElse(null);
        keepsAll = banded == null && !areDrawnTwice(setup);
        boolean bySixteen = banded == null && setup.method() == Method.FAST && users.length <= MOST_USERS_BY_BANDS;
        kept = new ComplexRows[fading.filledAtOnce() + (keepsAll ? subcarriers - 1 : bySixteen ? LANES : 0)];
        Arrays.setAll(kept, n -> new ComplexRows(setup.receiveAntennas(), setup.antennas()));
        again = Arrays.copyOf(kept, fading.filledAtOnce());
        drawn = bySixteen ? new DrawnBands(n -> fading.next(n, kept), users.length, subcarriers, kernels) : null;
    }

    /** Whether drawing them a second time is quicker than keeping them. */
    public static boolean areDrawnTwice(LinkSetup setup) {
        return setup.channel().isQuickToRedraw()
                && setup.grid().subcarriers() * ComplexRows.bytes(setup.receiveAntennas(), setup.antennas())
                        > Long.getLong("headroom.keptChannelMb", USUAL_MB) << 20;
    }

    /** How many matrices take up memory. */
    public static int held(LinkSetup setup) {
        return Bands.of(setup.channel(), setup.grid())
                .map(bands -> (bands.count() + 2) * Interpolation.TERMS)
                .orElse(
                        areDrawnTwice(setup)
                                ? 1 + (setup.method() == Method.FAST ? LANES : 0)
                                : setup.grid().subcarriers());
    }

    Fading fading() {
        return fading;
    }

    Optional<BandedTaps> banded() {
        return Optional.ofNullable(banded);
    }

    Optional<DrawnBands> drawnBands() {
        return Optional.ofNullable(drawn);
    }

    /** A channel file goes by this number, and each drop starts at another place in it. */
    static long place(int drop, long trial) {
        return trial + DROP_STRIDE * drop;
    }

    void draw(int drop, int vantage, long trial) {
        drawnDrop = drop;
        drawnVantage = vantage;
        drawnTrial = trial;
        age.restart(drop, trial);
        fading.enter(vantage);
        fading.draw(place(drop, trial), random.restart(RandomStream.Purpose.CHANNEL, drop, trial));
    }

    /** Takes up a band, and returns the first subcarrier after it. Without bands, the grid is one. */
    int startBand(int band, boolean solvedAtOnce) {
        drawnAhead = drawn != null && solvedAtOnce;
        BandChannel channel = drawnAhead ? drawn : banded;
        if (channel == null) {
            return subcarriers;
        }
        channel.update(band);
        return channel.start(band + 1);
    }

    /** For the precoder, which takes them in turn. */
    ComplexRows next(int subcarrier) {
        return drawn != null && drawnAhead ? drawn.matrix(subcarrier) : fading.next(subcarrier, kept);
    }

    /** For a pass before that, after which the trial is drawn again. */
    ComplexRows ahead(int subcarrier) {
        return fading.next(subcarrier, again);
    }

    /** Adds what the taps that are later than the prefix bring in of the previous symbol. */
    void addLateTaps(Emitter emitter, double[] received) {
        if (lateTaps != null) {
            lateTaps.addInterference(fading.taps().orElseThrow(), emitter, received);
        }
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
            draw(drawnDrop, drawnVantage, drawnTrial);
            for (int n = 0; n < subcarriers; n++) {
                kernels.multiplyEach(fading.next(n, again), spectra, n, received, 2 * n * users.length);
            }
        }
    }
}
