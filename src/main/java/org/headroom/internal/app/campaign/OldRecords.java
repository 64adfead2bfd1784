package org.headroom.internal.app.campaign;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.headroom.api.InputException;
import org.headroom.internal.config.study.RecordedFiles;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.study.store.Checkpoint;
import org.headroom.internal.study.store.CheckpointRecord;
import org.headroom.internal.study.store.Shard;
import org.jspecify.annotations.Nullable;

/** Reads records of format 1 as the study at hand's, or else as those of the study that the folder recorded before it was grown. */
final class OldRecords implements Checkpoint.Upgrade {
    private final Checkpoint.Upgrade current;
    private final Optional<RunRecord> earlier;
    private Checkpoint.@Nullable Upgrade recorded;

    OldRecords(Checkpoint.Upgrade current, Optional<RunRecord> earlier) {
        this.current = current;
        this.earlier = earlier;
    }

    @Override
    public List<CheckpointRecord> read(ByteBuffer body) {
        List<CheckpointRecord> own = current.read(body.slice());
        if (!own.isEmpty() || earlier.isEmpty()) {
            return own;
        }
        if (recorded == null) {
            recorded = upgradeOf(earlier.get());
        }
        return recorded.read(body);
    }

    private static Checkpoint.Upgrade upgradeOf(RunRecord run) {
        try {
            return ResolvedStudy.of(RecordedFiles.config(run, run.text("name")))
                    .upgrade(Shard.parse(run.text("shard")));
        } catch (InputException dataGone) {
            return body -> List.of();
        }
    }
}
