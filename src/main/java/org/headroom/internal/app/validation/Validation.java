package org.headroom.internal.app.validation;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.headroom.api.InputException;
import org.headroom.api.Table;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.study.tables.Tabulator;

/** A config with expectations, read and ready to be judged. */
public final class Validation {
    private final ResolvedStudy resolved;
    private final List<Expectation> expectations;

    public Validation(Config config) {
        resolved = ResolvedStudy.of(config);
        if (!config.expectations().isList() || config.expectations().items().isEmpty()) {
            throw config.expectations()
                    .error(
                            "expect",
                            "there is no list of expectations to validate. Add one as docs/validation.md shows, or use \"headroom run\".");
        }
        expectations =
                config.expectations().items().stream().map(Expectation::read).toList();
        List<String> tables = Tabulator.tableNames(resolved.study(), true);
        expectations.stream()
                .map(Expectation::measure)
                .filter(measure -> !tables.contains(measure.table()))
                .forEach(measure -> {
                    throw noSuchTable(measure, tables);
                });
    }

    private static InputException noSuchTable(TableQuery measure, Collection<String> tables) {
        return measure.node().get("table").error("table", "this study has no such table. Choose from " + tables + ".");
    }

    public ResolvedStudy resolved() {
        return resolved;
    }

    public boolean needsUsers() {
        return expectations.stream()
                .anyMatch(expectation -> expectation.measure().table().equals("users"));
    }

    public List<Verdict> judge(Map<String, Table> tables) {
        return expectations.stream()
                .map(expectation -> {
                    Table table = tables.get(expectation.measure().table());
                    if (table == null) {
                        throw noSuchTable(expectation.measure(), tables.keySet());
                    }
                    return expectation.judge(Rows.of(table), resolved.study().sweptKeys());
                })
                .toList();
    }
}
