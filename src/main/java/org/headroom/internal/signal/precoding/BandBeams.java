package org.headroom.internal.signal.precoding;

import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.channel.BandedTaps;
import org.headroom.internal.signal.channel.Bands;

/**
 * Zero forcing on a whole band of a smooth channel, from EJML's factorisations at the band's nodes.
 *
 * <p>Each subcarrier's solution is refined until its residual is below 4·10⁻⁶ of the symbols' norm. A band that is ill
 * conditioned, or has not got there in six steps, is solved subcarrier by subcarrier.
 */
public final class BandBeams {
    private final BandedTaps channel;
    private final Bands bands;
    private final Kernels kernels;
    private final int[] served;
    private final ChannelEstimate atNode;
    private final RandomStream unused = new RandomStream(0);
    private final InverseBeams nodeBeams;
    private final BandSolver solver;
    private final ComplexRows targets;
    private final ComplexRows solution;

    /** The solution with a row for every user. */
    private final ComplexRows coefficients;

    private final int[] unserved;
    private int band;
    private boolean factorised;

    /** {@code white} is whether the channel's entries are independent and Gaussian. */
    public BandBeams(BeamRule rule, BandedTaps channel, int antennas, boolean white, Kernels kernels) {
        this.channel = channel;
        this.kernels = kernels;
        bands = channel.bands();
        atNode = new ChannelEstimate(rule.csiError(), antennas, white, kernels);
        nodeBeams = new InverseBeams(rule, atNode, kernels);
        served = nodeBeams.served;
        unserved = IntStream.range(0, atNode.users())
                .filter(user -> !rule.served().contains(user))
                .toArray();
        int columns = channel.interpolation().columns();
        solver = new BandSolver(served.length, channel.interpolation(), kernels);
        targets = new ComplexRows(served.length, columns);
        solution = new ComplexRows(served.length, columns);
        coefficients = new ComplexRows(atNode.users(), columns);
    }

    /** Whether a rule needs nothing of a subcarrier but the solution for its symbols. */
    public static boolean suits(BeamRule rule) {
        return rule.precoder().forcesZeros()
                && !rule.instantaneous()
                && rule.csiError().max() == 0
                && !rule.served().isEmpty();
    }

    /** Takes up the band that the channel has just updated. */
    public void moveTo(int updated) {
        band = updated;
        factorised = true;
        for (int node = 0; factorised && node < Interpolation.TERMS; node++) {
            boolean negative = node % 2 == 1;
            atNode.observe(channel.atNode(node / 2, negative), 0, bands.start(band), unused);
            factorised = nodeBeams.update() && !nodeBeams.isIllConditioned();
            if (factorised) {
                solver.setNode(node / 2, negative, nodeBeams);
            }
        }
        if (factorised) {
            solver.interpolate();
        }
    }

    /** Writes h_k·v_k, which is the same on all subcarriers. */
    public void ownGains(double[] out) {
        nodeBeams.ownGains(out);
    }

    /**
     * Writes x = Σ v_k·weights_k to the band's rows, or returns false if its subcarriers have to be taken one by one.
     *
     * @param signals interleaved, by subcarrier and then user: the weights, which this turns into H·x
     */
    public boolean steer(double[] signals, ComplexRows spectrum) {
        if (!factorised) {
            return false;
        }
        targets.clear();
        for (int n = bands.start(band), end = bands.start(band + 1); n < end; n++) {
            setTargets(signals, n);
        }
        if (!solver.solve(targets, solution)) {
            return false;
        }
        coefficients.clear();
        for (int i = 0; i < served.length; i++) {
            kernels.addScaled(solution, i, 1, 0, coefficients, served[i]);
        }
        channel.multiplyAdjoint(band, coefficients, spectrum);
        // A served user receives its weight, so that rounding does not pose as interference.
        if (unserved.length > 0) {
            channel.multiply(band, spectrum, unserved, signals);
        }
        return true;
    }

    private void setTargets(double[] signals, int subcarrier) {
        int column = channel.column(subcarrier);
        int first = 2 * subcarrier * coefficients.rows();
        for (int i = 0; i < served.length; i++) {
            targets.set(i, column, signals[first + 2 * served[i]], signals[first + 2 * served[i] + 1]);
        }
    }
}
