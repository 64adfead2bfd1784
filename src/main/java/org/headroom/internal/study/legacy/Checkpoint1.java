package org.headroom.internal.study.legacy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.Checkpoint;
import org.headroom.internal.study.store.CheckpointRecord;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.study.store.Shard;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;

/**
 * Reads the records of checkpoint format 1. Each held one drop of one point with all its allocators, numbered by its place in a
 * study, and carried a hash of that whole study.
 */
public final class Checkpoint1 implements Checkpoint.Upgrade {
    /** An allocation was its power, whether it nulls idle users, its iterations, and then its shares. */
    private static final int PLAN_HEADER = 3;

    private final Study study;
    private final long identity;
    private final int[] firstDrops;

    /** Work from before a correction that touches the study carries another hash, and is not read. */
    public Checkpoint1(Study study, long fingerprint, List<String> corrections, Shard shard) {
        this.study = study;
        long corrected =
                corrections.isEmpty() ? fingerprint : Format1.hash(List.of(fingerprint, corrections), Map.of());
        identity = shard.equals(Shard.WHOLE)
                ? corrected
                : Format1.hash(
                        List.of(
                                corrected,
                                shard.toString(),
                                study.point(0).budget().trials()),
                        Map.of());
        firstDrops = new int[study.points().size() + 1];
        for (int i = 0; i < study.points().size(); i++) {
            firstDrops[i + 1] = firstDrops[i] + study.point(i).drops();
        }
    }

    @Override
    public List<CheckpointRecord> read(ByteBuffer in) {
        long carried = in.getLong();
        int number = in.getInt();
        if (carried != identity || number < 0 || number >= firstDrops[firstDrops.length - 1]) {
            return List.of();
        }
        int found = Arrays.binarySearch(firstDrops, number);
        int index = found >= 0 ? found : -found - 2;
        SweepPoint point = study.point(index);
        int drop = number - firstDrops[index];
        // The study's cap on the trials is of no use here.
        int count = in.position(in.position() + Long.BYTES).getInt();
        Doubles plan = numbers(in);
        int size = point.layout().size();
        List<List<CaseResult>> parts = Stream.<List<CaseResult>>generate(ArrayList::new)
                .limit(point.variants())
                .toList();
        for (int i = 0; i < count; i++) {
            long first = in.getLong();
            long trials = in.getLong();
            Doubles sums = numbers(in);
            if (plan.size() != planLength(point) || sums.size() != (trials == 0 ? 0 : size * point.variants())) {
                return List.of();
            }
            for (int variant = 0; variant < point.variants(); variant++) {
                parts.get(variant)
                        .add(new CaseResult(
                                decision(point, plan, variant),
                                first,
                                trials,
                                slice(sums, variant * size, trials == 0 ? 0 : size)));
            }
        }
        return IntStream.range(0, point.variants())
                .mapToObj(variant ->
                        new CheckpointRecord(point.identity(drop, variant), point.peers(drop), parts.get(variant)))
                .toList();
    }

    /** The allocations; under a floor on the rate, the users that each carries; and with a choice of MCS, every user's. */
    private static int planLength(SweepPoint point) {
        int users = point.link().users();
        return !point.kind().choosesPowers()
                ? 0
                : point.variants()
                        * (PLAN_HEADER
                                + users
                                + (point.goal().minRateBps() > 0 ? 1 : 0)
                                + (point.coding().adaptive() ? users : 0));
    }

    private static Decision decision(SweepPoint point, Doubles plan, int variant) {
        if (plan.size() == 0) {
            return point.configuredPowers();
        }
        int users = point.link().users();
        int start = variant * (PLAN_HEADER + users);
        return new Decision(
                plan.get(start),
                slice(plan, start + PLAN_HEADER, users),
                plan.get(start + 1) != 0,
                (int) plan.get(start + 2),
                point.goal().minRateBps() > 0
                        ? plan.get(point.variants() * (PLAN_HEADER + users) + variant)
                        : Double.NaN,
                point.coding().adaptive()
                        ? slice(plan, plan.size() - (point.variants() - variant) * users, users)
                        : Doubles.EMPTY,
                Doubles.EMPTY,
                Doubles.EMPTY);
    }

    private static Doubles slice(Doubles all, int start, int length) {
        return Doubles.generate(length, i -> all.get(start + i));
    }

    private static Doubles numbers(ByteBuffer in) {
        return Doubles.generate(in.getInt(), i -> in.getDouble());
    }
}
