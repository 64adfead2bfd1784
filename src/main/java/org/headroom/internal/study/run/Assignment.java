package org.headroom.internal.study.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.Cases;
import org.headroom.internal.study.store.CheckpointRecord;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.study.store.Shard;
import org.headroom.internal.study.sweep.AveragedCase;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.study.sweep.Variant;

/** The trials of a study that fall to one shard, or to the whole run. */
public final class Assignment implements Cases {
    private final Study study;
    private final Shard shard;
    private final Group[] groups;
    private final Map<List<?>, Long> kinds = new HashMap<>();

    private record Located(int index, SweepPoint point, int drop, int variant) {}

    public Assignment(Study study, Shard shard) {
        this.study = study;
        this.shard = shard;
        groups = new Group[study.points().size()];
        Group.of(study).forEach(group -> group.points().forEach(point -> groups[point] = group));
    }

    private Located locate(int caseIndex) {
        int index = study.pointOfCase(caseIndex);
        SweepPoint point = study.point(index);
        int within = caseIndex - study.caseIndex(new Variant(index, 0), 0);
        return new Located(index, point, within / point.variants(), within % point.variants());
    }

    @Override
    public int caseCount() {
        return study.storedCount();
    }

    @Override
    public long identity(int caseIndex) {
        if (caseIndex >= study.caseCount()) {
            AveragedCase averaged = AveragedCase.at(study, caseIndex);
            return Format1.mix(
                    identity(caseIndex % study.caseCount()),
                    kinds.computeIfAbsent(
                            List.of(averaged.form(), averaged.variant().point()), key -> averaged.kind()));
        }
        Located at = locate(caseIndex);
        return at.point.identity(at.drop, at.variant);
    }

    @Override
    public List<Long> peers(int caseIndex) {
        if (caseIndex >= study.caseCount()) {
            return List.of();
        }
        Located at = locate(caseIndex);
        return at.point.peers(at.drop);
    }

    /** It must start where this run does and not go past its end. With fewer peers a target is met no later, but with others it could be. */
    @Override
    public boolean canUse(int caseIndex, CheckpointRecord saved) {
        if (caseIndex >= study.caseCount()) {
            return true;
        }
        Located at = locate(caseIndex);
        CaseResult last = saved.parts().get(saved.parts().size() - 1);
        return (last.trials() == 0
                        ? last.sums().size() == 0
                        : at.point.layout().fits(last.sums().size()))
                && last.decision().shares().size() == at.point.link().powerCount()
                && at.point.peers(at.drop).containsAll(saved.peers())
                && groups[at.index]
                        .range(at.drop, shard)
                        .filter(range -> last.endTrial() == range.first() + saved.trials()
                                && saved.parts().get(0).firstTrial() == range.first()
                                && last.endTrial() <= range.end())
                        .isPresent();
    }

    /** A drop's predictions fall to the shard that has its first trial. */
    boolean predicts(AveragedCase averaged) {
        return groups[averaged.variant().point()]
                .range(averaged.drop(), shard)
                .filter(range -> range.first() == 0)
                .isPresent();
    }
}
