package org.headroom.internal.study.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.CaseStore;
import org.headroom.internal.study.store.Ledger;
import org.headroom.internal.study.sweep.Study;

/** Joins a study's shards, in any order, so that the sums equal those of a single run to the last bit. */
public final class ShardJoin {
    private ShardJoin() {}

    /** Adds one finished shard to those already joined. */
    public static void add(Study study, CaseStore shard, CaseStore joined) {
        for (int caseIndex = 0; caseIndex < study.caseCount(); caseIndex++) {
            List<CaseResult> parts = new ArrayList<>(shard.load(caseIndex));
            if (!parts.isEmpty()) {
                parts.addAll(joined.load(caseIndex));
                parts.sort(Comparator.comparingLong(CaseResult::firstTrial));
                Ledger ledger = new Ledger(List.of());
                parts.forEach(ledger::add);
                joined.save(caseIndex, ledger.parts());
            }
        }
        for (int index = study.caseCount(); index < study.storedCount(); index++) {
            if (!shard.load(index).isEmpty()) {
                joined.save(index, shard.load(index));
            }
        }
    }
}
