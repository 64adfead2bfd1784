package org.headroom.internal.study.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where finished work is kept. */
public interface CaseStore {
    /** The parts of a case's ledger, as last saved; none if it was never saved. */
    List<CaseResult> load(int caseIndex);

    void save(int caseIndex, List<CaseResult> parts);

    /** Makes everything saved so far survive the process. */
    default void flush() {}

    /** A case's parts, merged. */
    default Optional<CaseResult> total(int caseIndex) {
        return new Ledger(load(caseIndex)).total();
    }

    /** A store for a run without a folder. */
    static CaseStore inMemory() {
        Map<Integer, List<CaseResult>> saved = new HashMap<>();
        return new CaseStore() {
            @Override
            public List<CaseResult> load(int caseIndex) {
                return saved.getOrDefault(caseIndex, List.of());
            }

            @Override
            public void save(int caseIndex, List<CaseResult> parts) {
                saved.put(caseIndex, List.copyOf(parts));
            }
        };
    }
}
