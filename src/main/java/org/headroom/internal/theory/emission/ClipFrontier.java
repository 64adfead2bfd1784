package org.headroom.internal.theory.emission;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Memo;
import org.headroom.internal.signal.frontend.DriveBench;
import org.headroom.internal.signal.frontend.DriveResponse;
import org.headroom.internal.signal.frontend.Emissions;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.model.EmissionLimits;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.SignalShape;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the limits by clipping and filtering, where the back-off alone would not.
 *
 * <p>A higher clip level distorts less in the band, so at each back-off the best level is the highest that keeps the ACLR. Those pairs are a curve, which turns the choice of two numbers into that of one. It is measured on a {@link DriveBench} at every dB of the level, and every other one far down, when it is first needed.
 *
 * <p>Behind a memoryless amplifier the curve is smooth. Other chains can jump, as a learned predistorter does from one polynomial to the next, so only the pairs that were measured are used.
 */
public final class ClipFrontier implements DriveLimit {
    private static final long serialVersionUID = 1;

    /** Under this level, all samples are clipped and nothing changes but the scale. */
    private static final int LOWEST_CLIP_DB = -12;

    private static final int HIGHEST_CLIP_DB = 11;
    private static final int POINTS_PER_DB = 10;
    private static final double PRECISION_DB = 0.01;

    private final BackOffLimit unclipped;
    private final int iterations;
    private final Characteristic curve;
    private @Nullable Points points;

    /** Points of the curve. Both the levels and the back-offs rise. */
    private record Points(Doubles clipsDb, Doubles ibosDb, List<DriveResponse> responses) implements Serializable {}

    private record Node(double clipDb, double iboDb, DriveResponse response) {}

    public ClipFrontier(BackOffLimit unclipped, int iterations) {
        this.unclipped = unclipped;
        this.iterations = iterations;
        curve = new MeasuredCharacteristic(unclipped.model().envelope(), this);
    }

    public int iterations() {
        return iterations;
    }

    /** About how many nanoseconds it takes to measure. */
    public double cost(FrontEnd frontEnd) {
        return 20.0
                * samples()
                * (10 + 6 * iterations + 5 * (4 + frontEnd.simplified().extraCost()));
    }

    /** The looser the limit, the more samples leak, and the fewer it takes to measure that. */
    private int samples() {
        return (int) (EmissionModel.SAMPLES
                * Math.pow(2, Math.max(-3, Math.min(0, (unclipped.limits().minAclrDb() - 48) / 8))));
    }

    private synchronized Points points() {
        points = points == null ? filled(measure()) : points;
        return points;
    }

    /** From the highest level that saves back-off, down to where the EVM ends it. */
    private List<Node> measure() {
        List<Node> nodes = new ArrayList<>();
        EmissionLimits limits = unclipped.limits();
        EmissionLimits leakage = new EmissionLimits(limits.minAclrDb(), Double.POSITIVE_INFINITY);
        double lastDb = unclipped.leastIboDb();
        double fall = 0;
        for (int clipDb = (int) Math.min(HIGHEST_CLIP_DB, Math.ceil(Math.max(0, lastDb)) + 3);
                clipDb >= LOWEST_CLIP_DB;
                clipDb -= clipDb > -4 ? 1 : 2) {
            DriveBench bench = unclipped.model().clippedAt(clipDb, iterations, samples());
            Memo<Double, DriveResponse> seen = new Memo<>(100, bench::at);
            double iboDb = Crossing.of(db -> leakage.marginDb(seen.get(db).atWorst()), lastDb - fall, PRECISION_DB);
            if (iboDb < lastDb - 2 * PRECISION_DB) {
                nodes.add(0, new Node(clipDb, iboDb, seen.get(iboDb)));
                fall = Math.min(2, lastDb - iboDb);
                lastDb = iboDb;
                if (limits.marginDb(seen.get(iboDb).emissions()) < 0) {
                    break;
                }
            }
        }
        return nodes;
    }

    /** The back-off bends against the level, so straight lines between the nodes would leak too much. */
    private Points filled(List<Node> nodes) {
        if (nodes.isEmpty()) {
            return new Points(Doubles.EMPTY, Doubles.EMPTY, List.of());
        }
        Doubles levels = Doubles.generate(nodes.size(), i -> nodes.get(i).clipDb);
        List<Node> dense = new ArrayList<>();
        boolean smooth = unclipped.model().hasForm();
        Doubles wanted = smooth
                ? Doubles.generate(
                        1 + (int) (POINTS_PER_DB * (levels.max() - levels.min())),
                        step -> levels.min() + (double) step / POINTS_PER_DB)
                : levels;
        for (int step = wanted.size() - 1; step >= 0; step--) {
            double clipDb = wanted.get(step);
            Node node = new Node(
                    clipDb,
                    cubic(levels, clipDb, i -> nodes.get(i).iboDb),
                    DriveResponse.ofLogarithms(part -> cubic(
                            levels,
                            clipDb,
                            i -> nodes.get(i).response.logarithms().get(part))));
            if (node.response.emissions().evmPercent() <= unclipped.limits().maxEvmPercent()
                    && (dense.isEmpty() || node.iboDb < dense.get(0).iboDb)) {
                dense.add(0, node);
            }
        }
        return new Points(
                Doubles.generate(dense.size(), i -> dense.get(i).clipDb),
                Doubles.generate(dense.size(), i -> dense.get(i).iboDb),
                dense.stream().map(Node::response).toList());
    }

    /** Lagrange's polynomial through the four nearest nodes. */
    private static double cubic(Doubles nodes, double at, IntToDoubleFunction value) {
        int first = Math.max(0, Math.min(nodes.size() - 4, nodes.floorIndex(at) - 1));
        int end = Math.min(nodes.size(), first + 4);
        double sum = 0;
        for (int i = first; i < end; i++) {
            double weight = 1;
            for (int j = first; j < end; j++) {
                weight *= i == j ? 1 : (at - nodes.get(j)) / (nodes.get(i) - nodes.get(j));
            }
            sum += weight * value.applyAsDouble(i);
        }
        return sum;
    }

    /** A value's place among rising ones, with a fraction, and held at both ends. */
    private static double place(Doubles rising, double value) {
        int below = rising.floorIndex(value);
        return below < 0 || below == rising.size() - 1
                ? Math.max(0, below)
                : below + (value - rising.get(below)) / (rising.get(below + 1) - rising.get(below));
    }

    private static double valueAt(Doubles values, double place) {
        int below = (int) place;
        return place == below
                ? values.get(below)
                : values.get(below) + (place - below) * (values.get(below + 1) - values.get(below));
    }

    private DriveResponse responseAt(double place) {
        List<DriveResponse> all = points().responses;
        int below = (int) place;
        return place == below ? all.get(below) : all.get(below).towards(all.get(below + 1), place - below);
    }

    private boolean isEmpty() {
        return points().ibosDb.size() == 0;
    }

    @Override
    public double leastIboDb(SignalShape shape) {
        return isEmpty() ? unclipped.leastIboDb(shape) : points().ibosDb.get(0) + moreDb(shape);
    }

    @Override
    public double lawfulIboDb(double iboDb, SignalShape shape) {
        double unclippedDb = unclipped.leastIboDb(shape);
        if (unclipped.model().hasForm() || iboDb >= unclippedDb) {
            return Math.max(iboDb, Math.min(unclippedDb, leastIboDb(shape)));
        }
        double moreDb = moreDb(shape);
        return DoubleStream.concat(points().ibosDb.stream().map(db -> db + moreDb), DoubleStream.of(unclippedDb))
                .reduce((one, other) -> Math.abs(other - iboDb) < Math.abs(one - iboDb) ? other : one)
                .orElseThrow();
    }

    /** Clipping takes out the swings of the symbols' power. */
    private double moreDb(SignalShape shape) {
        return unclipped.moreDb(new SignalShape(shape.shares(), 0), false);
    }

    @Override
    public double clipDb(double iboDb, SignalShape shape) {
        return iboDb >= unclipped.leastIboDb(shape) - 1e-9 || isEmpty()
                ? Double.POSITIVE_INFINITY
                : valueAt(points().clipsDb, place(points().ibosDb, iboDb - moreDb(shape)));
    }

    @Override
    public Optional<DriveResponse> response(double iboDb) {
        return iboDb >= unclipped.leastIboDb() - 1e-9 || isEmpty()
                ? unclipped.response(iboDb)
                : Optional.of(responseAt(place(points().ibosDb, iboDb)));
    }

    @Override
    public Optional<Characteristic> curve() {
        return Optional.of(curve);
    }

    /** The emissions at a level, which are known only near the back-off that goes with it. Just above that, the ACLR is a lower bound. */
    public Emissions at(double iboDb, double clipDb, SignalShape shape) {
        double place = place(points().clipsDb, clipDb);
        double beyondDb = iboDb - moreDb(shape) - valueAt(points().ibosDb, place);
        boolean isTop = place == points().clipsDb.size() - 1;
        return beyondDb > -PRECISION_DB && (isTop || beyondDb < PRECISION_DB)
                ? responseAt(place).emissions()
                : Emissions.UNKNOWN;
    }
}
