package org.headroom.internal.signal.modulation;

import java.util.Collections;
import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;

/** The data of one OFDM symbol: a value for each subcarrier and user. */
public final class Symbols {
    private final Kernels kernels;

    /** Each user's; none for Gaussian symbols. */
    private final Constellation[] constellations;

    private final ComplexRows values;
    private final int[][] labels;
    private final long[] words;

    public Symbols(Modulation modulation, int subcarriers, int users, Kernels kernels) {
        this(Collections.nCopies(users, modulation), subcarriers, kernels);
    }

    /** With a modulation for each user. Either all are Gaussian, or none. */
    public Symbols(List<Modulation> modulations, int subcarriers, Kernels kernels) {
        this.kernels = kernels;
        constellations = modulations.stream()
                .flatMap(modulation -> modulation.constellation().stream())
                .toArray(Constellation[]::new);
        values = new ComplexRows(subcarriers, modulations.size());
        words = new long[modulations.size()];
        labels = new int[subcarriers][modulations.size()];
    }

    public void draw(RandomStream random) {
        if (constellations.length == 0) {
            kernels.gaussians(random, values);
            return;
        }
        for (int n = 0; n < labels.length; n++) {
            drawRow(random, n);
        }
    }

    private void drawRow(RandomStream random, int subcarrier) {
        random.fill(words, words.length);
        for (int k = 0; k < words.length; k++) {
            set(subcarrier, k, (int) (words[k] >>> (Long.SIZE - constellations[k].bits())));
        }
    }

    public void set(int subcarrier, int user, int label) {
        labels[subcarrier][user] = label;
        values.set(subcarrier, user, constellations[user].re(label), constellations[user].im(label));
    }

    /** Gaussian symbols have none. */
    public Constellation constellation(int user) {
        return constellations[user];
    }

    /** 0 for Gaussian symbols. */
    public int bitsPerSymbol(int user) {
        return constellations.length == 0 ? 0 : constellations[user].bits();
    }

    public int label(int subcarrier, int user) {
        return labels[subcarrier][user];
    }

    /** A row per subcarrier, a column per user. */
    public ComplexView values() {
        return values;
    }

    public double re(int subcarrier, int user) {
        return values.re(subcarrier, user);
    }

    public double im(int subcarrier, int user) {
        return values.im(subcarrier, user);
    }

    /** The bits that a receiver gets wrong if it sees x + jy in place of this symbol; 0 for Gaussian symbols. */
    public int bitErrors(int subcarrier, int user, double x, double y) {
        return constellations.length == 0
                ? 0
                : Integer.bitCount(constellations[user].decide(x, y) ^ labels[subcarrier][user]);
    }
}
