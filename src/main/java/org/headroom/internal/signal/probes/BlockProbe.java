package org.headroom.internal.signal.probes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.coding.BlockFormat;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;

/** What the decoders deliver: lost blocks, wrong information bits, and the bits of the blocks that arrive whole. */
public record BlockProbe() implements Probe {
    public static final String METRIC = "bler";

    private static final int BLOCKS = 0;
    private static final int WRONG_BITS = 1;
    private static final int LOST_BITS = 2;

    @Override
    public String name() {
        return "blocks";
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
    public int size(LinkSetup setup) {
        return 3 * Tally.size(setup.streams());
    }

    private static Tally tally(LinkSetup setup, int kind) {
        return new Tally(kind * Tally.size(setup.streams()), setup.streams());
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        return (trial, number, sums) -> {
            List<BlockFormat> formats = trial.point().coding().formats();
            if (!formats.isEmpty() && sums.endsSlot()) {
                IntToDoubleFunction lost = k -> trial.decodingErrors(k).blocks();
                IntToDoubleFunction bits =
                        k -> (double) formats.get(k).blocks() * formats.get(k).payloadBits();
                tally(setup, BLOCKS).add(trial, sums, lost, k -> formats.get(k).blocks());
                tally(setup, WRONG_BITS)
                        .add(trial, sums, k -> trial.decodingErrors(k).bits(), bits);
                tally(setup, LOST_BITS)
                        .add(
                                trial,
                                sums,
                                k -> lost.applyAsDouble(k) * formats.get(k).payloadBits(),
                                bits);
            }
        };
    }

    private ErrorRate rate(Measurement measured, int user, int kind) {
        return tally(measured.setup(), kind).rate(measured.block(this), user, measured.trials());
    }

    /** Whether this many blocks are lost, in enough trials. */
    public boolean hasCounted(Measurement measured, long blocks) {
        ErrorRate rate = rate(measured, measured.pool(), BLOCKS);
        return rate.errors() >= blocks && rate.isResolved();
    }

    @Override
    public Optional<Status> status(Measurement measured, int user) {
        return rate(measured, user, BLOCKS).status();
    }

    @Override
    public Map<String, BiFunction<Measurement, Integer, Optional<Status>>> ownStatuses() {
        return Map.of(METRIC, this::status);
    }

    /** In bit/s, at one symbol per 1/Δf: the prefix is left out, as it is from B·log₂(1 + SNDR). */
    public double throughput(Measurement measured, int user) {
        return delivered(measured, user, ErrorRate::value);
    }

    public Statistics.Interval throughputInterval(Measurement measured, int user) {
        return new Statistics.Interval(
                delivered(measured, user, rate -> rate.interval(1).high()),
                delivered(measured, user, rate -> rate.interval(1).low()));
    }

    private double delivered(Measurement measured, int user, ToDoubleFunction<ErrorRate> lost) {
        ErrorRate rate = rate(measured, user, LOST_BITS);
        if (rate.decisions() == 0) {
            return measured.point().coding().isOn() ? 0 : Double.NaN;
        }
        // Bits are lost by the block, so in a short run the largest block is the step by which the rate is unsure.
        List<BlockFormat> formats = measured.point().coding().formats();
        double block = user < measured.pool()
                ? formats.get(user).payloadBits()
                : formats.stream().mapToInt(BlockFormat::payloadBits).max().orElseThrow();
        ErrorRate inBlocks = new ErrorRate(
                rate.errors() / block, rate.squares() / block / block, rate.decisions() / block, rate.trials());
        return (1 - lost.applyAsDouble(inBlocks))
                * rate.decisions()
                / measured.symbols()
                * measured.setup().grid().spacingHz();
    }

    /** A user's own, or the median of those with power. */
    private static double mcs(Measurement measured, int user) {
        List<BlockFormat> formats = measured.point().coding().formats();
        return Statistics.median(IntStream.range(0, formats.size())
                .filter(k -> (k == user || user == measured.pool())
                        && measured.point().shares().get(k) > 0)
                .mapToDouble(k -> formats.get(k).mcs())
                .filter(index -> index >= 0)
                .toArray());
    }

    @Override
    public List<Column> columns() {
        List<Column> columns =
                new ArrayList<>(ErrorRate.columns(METRIC, METRIC, 1, (measured, user) -> rate(measured, user, BLOCKS)));
        columns.add(new Column(
                "block_errors",
                metrics(),
                true,
                (measured, user) -> rate(measured, user, BLOCKS).errors()));
        columns.addAll(
                ErrorRate.columns("coded_ber", METRIC, 0.5, (measured, user) -> rate(measured, user, WRONG_BITS)));
        columns.add(new Column("throughput_bps", metrics(), true, this::throughput));
        columns.add(new Column(
                "throughput_bps_low",
                metrics(),
                true,
                (measured, user) -> throughputInterval(measured, user).low()));
        columns.add(new Column(
                "throughput_bps_high",
                metrics(),
                true,
                (measured, user) -> throughputInterval(measured, user).high()));
        columns.add(new Column("mcs", metrics(), true, BlockProbe::mcs));
        return columns;
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(
                ErrorRate.chart(METRIC, "Block error rate")
                        .against(new FigureRequest.Level("the usual target of 10%", 0.1, "")),
                ErrorRate.chart("coded_ber", "Bit error rate after decoding"),
                FigureRequest.of(
                                "throughput",
                                "The information in the blocks that arrive whole.",
                                new FigureRequest.Quantity("Throughput", "Mbit/s", 1e-6),
                                FigureRequest.Style.LINEAR,
                                "throughput_bps")
                        .against("B log2(1 + SNDR)", "sum_rate_measured_bps"));
    }
}
