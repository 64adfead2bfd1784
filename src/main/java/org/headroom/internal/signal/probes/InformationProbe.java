package org.headroom.internal.signal.probes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.link.Trial;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.modulation.Modulation;

/** The bit-wise information rate of the real constellation: its bits less Σ log₂(1 + e^−L), where L favours the bit that was sent. */
record InformationProbe() implements Probe {
    private static final String METRIC = "mutual-information";
    private static final String COLUMN = "mutual_information_bits";

    @Override
    public String name() {
        return METRIC;
    }

    @Override
    public List<String> metrics() {
        return List.of(METRIC);
    }

    @Override
    public Set<Need> needs(Set<String> metrics) {
        return Set.of(Need.SOFT_BITS);
    }

    @Override
    public Optional<String> objection(LinkSetup setup) {
        return setup.modulation() == Modulation.GAUSSIAN
                ? Optional.of("Gaussian symbols carry no bits. Choose another modulation, or leave out " + METRIC + ".")
                : Optional.empty();
    }

    @Override
    public int size(LinkSetup setup) {
        return Tally.size(setup.streams());
    }

    @Override
    public double cost(LinkSetup setup) {
        return 150.0 * setup.grid().subcarriers() * setup.streams();
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {

        Tally tally = new Tally(0, setup.streams());
        return (trial, number, sums) ->
                tally.add(trial, sums, k -> loss(trial, k), k -> (double) trial.width() * trial.bitsPerSymbol(k));
    }

    private static double loss(Trial trial, int user) {
        double sum = 0;
        for (int n = trial.first(user), end = n + trial.width(); n < end; n++) {
            // A ratio is at most 40, so ten such factors fit a double.
            double product = 1;
            for (int bit = 0; bit < trial.bitsPerSymbol(user); bit++) {
                product *= 1 + Math.exp(-trial.confidence(user, n, bit));
            }
            sum += Math.log(product);
        }
        return sum / Math.log(2);
    }

    private static double shannon(Measurement measured, int user) {
        double[] bits = IntStream.range(0, measured.pool())
                .filter(k -> (k == user || user == measured.pool())
                        && measured.point().shares().get(k) > 0)
                .mapToDouble(k -> measured.isResolved(k) ? measured.powers(k).spectralEfficiency() : Double.NaN)
                .toArray();
        return Doubles.of(bits).sum() / bits.length;
    }

    /** Per constellation point, and for the pool the mean over the users with power. */
    private double bits(Measurement measured, int user, ToDoubleFunction<ErrorRate> lost) {
        ErrorRate rate = new Tally(0, measured.pool()).rate(measured.block(this), user, measured.trials());
        long users = user < measured.pool()
                ? 1
                : measured.point().shares().stream().filter(share -> share > 0).count();
        return Math.max(0, 1 - lost.applyAsDouble(rate))
                * rate.decisions()
                / measured.symbols()
                / measured.width()
                / users;
    }

    @Override
    public List<Column> columns() {
        return List.of(
                new Column("shannon_bits", metrics(), true, InformationProbe::shannon),
                new Column(COLUMN, metrics(), true, (measured, user) -> bits(measured, user, ErrorRate::value)),
                new Column(
                        COLUMN + "_low",
                        metrics(),
                        true,
                        (measured, user) ->
                                bits(measured, user, rate -> rate.interval(1).high())),
                new Column(
                        COLUMN + "_high",
                        metrics(),
                        true,
                        (measured, user) ->
                                bits(measured, user, rate -> rate.interval(1).low())));
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(FigureRequest.of(
                        METRIC,
                        "The bit-wise information rate, with 95% intervals.",
                        FigureRequest.Quantity.of("Information", "bits per symbol"),
                        FigureRequest.Style.LINEAR,
                        COLUMN)
                .against("log2(1 + SNDR)", "shannon_bits"));
    }
}
