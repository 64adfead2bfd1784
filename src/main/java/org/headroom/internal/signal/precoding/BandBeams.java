package org.headroom.internal.signal.precoding;

import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.channel.BandChannel;

/** Zero forcing, plain or regularised, on a whole band. One that its solver gives up is left to its subcarriers. */
public final class BandBeams {
    private final BandChannel channel;
    private final BandSolver solver;
    private final int[] served;
    private final int[] unserved;
    private final Doubles regularization;

    /** Whether the beams' norms or gains differ between subcarriers. */
    private final boolean varies;

    private final ComplexRows targets;
    private final ComplexRows solution;
    private final ComplexRows negatedDiagonal;

    /** The solution with a row for every user. */
    private final ComplexRows coefficients;

    private int band;
    private boolean factorised;

    BandBeams(BeamRule rule, BandChannel channel, BandSolver solver) {
        this.channel = channel;
        this.solver = solver;
        int users = rule.csiError().size();
        served = rule.served().stream().mapToInt(Integer::intValue).toArray();
        unserved = IntStream.range(0, users)
                .filter(user -> !rule.served().contains(user))
                .toArray();
        regularization = rule.whole().orElseThrow().regularization();
        varies = rule.instantaneous() || regularization.max() > 0;
        targets = new ComplexRows(served.length, channel.columns());
        solution = new ComplexRows(served.length, channel.columns());
        negatedDiagonal = new ComplexRows(served.length, channel.columns());
        coefficients = new ComplexRows(users, channel.columns());
    }

    /** Whether a rule needs nothing of a subcarrier but the solution for its symbols, and the diagonal of the inverse. */
    static boolean suits(BeamRule rule) {
        return (rule.precoder().forcesZeros() || (rule.precoder().inverts() && !rule.instantaneous()))
                && rule.whole().isPresent()
                && rule.csi().isPerfect()
                && !rule.served().isEmpty();
    }

    void moveTo(int updated) {
        band = updated;
        factorised = solver.factorise(band) && (!varies || solver.negatedInverseDiagonal(negatedDiagonal));
    }

    /** Whether the current band is worth a try. */
    public boolean isFactorised() {
        return factorised;
    }

    /** Writes h_k·v_k on a subcarrier, and ‖v_k‖² for plain zero forcing with unit-norm beams. Returns whether that was needed. */
    public boolean describe(int subcarrier, double[] ownGains, double[] powers) {
        if (!varies && subcarrier > channel.start(band)) {
            return false;
        }
        for (int i = 0; i < served.length; i++) {
            double diagonal = -negatedDiagonal.re(i, channel.column(subcarrier));
            ownGains[2 * served[i]] = 1 - regularization.get(served[i]) * diagonal;
            ownGains[2 * served[i] + 1] = 0;
            powers[served[i]] = diagonal;
        }
        return true;
    }

    /**
     * Writes x = Σ v_k·weights_k to the band's rows, or returns false if its subcarriers have to be taken one by one.
     *
     * @param signals interleaved, by subcarrier and then user: the weights, which this turns into H·x
     */
    public boolean steer(double[] signals, ComplexRows spectrum) {
        targets.clear();
        for (int n = channel.start(band), end = channel.start(band + 1); n < end; n++) {
            setTargets(signals, n);
        }
        if (!solver.solve(targets, solution)) {
            return false;
        }
        for (int i = 0; i < served.length; i++) {
            coefficients.copyRow(served[i], solution, i);
            takeOffRegularization(i, signals);
        }
        channel.multiplyAdjoint(band, coefficients, spectrum);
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

    /** The system just solved says what a served user receives, so that rounding does not pose as interference. */
    private void takeOffRegularization(int rank, double[] signals) {
        double alpha = regularization.get(served[rank]);
        for (int n = channel.start(band), end = channel.start(band + 1); alpha != 0 && n < end; n++) {
            int at = 2 * (n * coefficients.rows() + served[rank]);
            signals[at] -= alpha * solution.re(rank, channel.column(n));
            signals[at + 1] -= alpha * solution.im(rank, channel.column(n));
        }
    }
}
