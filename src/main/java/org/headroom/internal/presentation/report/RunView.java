package org.headroom.internal.presentation.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.files.folder.CsvTables;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.study.tables.MemoryTable;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.Prediction;

/** The stored tables of one run, or of several to overlay, which then get a {@code run} column. */
public final class RunView {
    /** Drops are independent, so the first ones stand for all in a figure. */
    private static final int MOST_DROPS = 10_000;

    private static final int MOST_CELLS = 12_000_000;

    private final List<RunRecord> runs;
    private final Map<String, Node> overrides;
    private final Catalog catalog;
    private final Map<String, Rows> tables = new HashMap<>();

    /** {@code overrides} replace the first run's settings, by dotted key. */
    public RunView(List<RunRecord> runs, Map<String, Node> overrides, Catalog catalog) {
        this.catalog = catalog;
        this.runs = List.copyOf(runs);
        this.overrides = overrides;
        for (RunRecord run : runs) {
            if (!run.tables().contains("results")) {
                throw new InputException(run.folder() + ": has no results.csv yet. Run the study again to finish it.");
            }
            if (!run.config().get("study").text().equals(setting("study"))) {
                throw new InputException(run.folder()
                        + ": a link study and an allocation study cannot be overlaid. Report them one at a time.");
            }
        }
    }

    public RunView(List<RunRecord> runs, Map<String, Node> overrides) {
        this(runs, overrides, Catalog.STANDARD);
    }

    public List<RunRecord> runs() {
        return runs;
    }

    Presenter presenter() {
        return Arrays.stream(Presenter.values())
                .filter(kind -> kind.name().equalsIgnoreCase(setting("study")))
                .findFirst()
                .orElse(Presenter.LINK);
    }

    Catalog catalog() {
        return catalog;
    }

    /** The predictions that have columns in the tables. */
    List<Prediction> predictions() {
        return catalog.readout().predictions().stream()
                .filter(form -> table("results").columns().contains("sum_rate_" + form.id() + "_bps"))
                .toList();
    }

    /** The first run's value of a dotted key; empty if it has none. */
    String setting(String key) {
        return node(key).text();
    }

    Node node(String key) {
        Node node = runs.get(0).config();
        for (String part : key.split("\\.", -1)) {
            node = node.get(part);
        }
        return overrides.getOrDefault(key, node);
    }

    /** Whether a link study's SNDR differs from its SDR anywhere. */
    boolean hasNoise() {
        Rows rows = table("results");
        return !Arrays.equals(rows.numbers("sndr_db"), rows.numbers("sdr_db"))
                || !Arrays.equals(rows.numbers("sndr_refined_db"), rows.numbers("sdr_refined_db"));
    }

    /** Whether the measured rates are everywhere those that the closed forms predict. */
    boolean countsPooledRate() {
        Rows rows = table("results");
        return !rows.columns().contains("sum_rate_pooled_bps")
                || rows.filter(row -> Math.abs(rows.number(row, "sum_rate_pooled_bps")
                                        - rows.number(row, "sum_rate_measured_bps"))
                                > 0)
                        .isEmpty();
    }

    /** Says so if only the first of the drops were read. */
    Optional<String> unreadDrops() {
        double all =
                Doubles.of(table("summary").numbers("drops")).stream().max().orElse(0);
        double read =
                Doubles.of(table("results").numbers("drop")).stream().max().orElse(0);
        return Optional.of("Figures and findings over single drops use the first " + Numbers.plain(read) + " of "
                        + Numbers.plain(all) + "; the summary has all.")
                .filter(unused -> read < all);
    }

    double tolerance() {
        return Numbers.parse(setting("tolerance_db"));
    }

    /** The columns that tell a table's points apart: the swept keys that take several values. */
    List<String> keys(Rows rows) {
        Stream<String> swept = runs.stream().flatMap(run -> run.config().get("sweep").entries().keySet().stream());
        return Stream.concat(swept, Stream.of("run"))
                .distinct()
                .map(key -> column(rows, key))
                .filter(column -> rows.distinct(column).size() > 1)
                .toList();
    }

    /** A swept key's column, which is renamed where a result has the same name. */
    static String column(Rows rows, String key) {
        return rows.columns().contains("swept_" + key) ? "swept_" + key : key;
    }

    /** Without rows if no run has the table. */
    Rows table(String name) {
        return tables.computeIfAbsent(name, this::load);
    }

    private Rows load(String name) {
        Map<String, Rows> parts = new LinkedHashMap<>();
        boolean namesDiffer = runs.stream().map(RunView::folderName).distinct().count() == runs.size();
        for (RunRecord run : runs) {
            Path file = run.table(name);
            if (run.tables().contains(name)) {
                parts.put(
                        namesDiffer ? folderName(run) : run.folder().toString(),
                        Rows.of(CsvTables.read(file, MOST_DROPS, MOST_CELLS / runs.size())));
            }
        }
        if (runs.size() == 1 && !parts.isEmpty()) {
            return parts.values().iterator().next();
        }
        List<String> columns = Stream.concat(
                        Stream.of("run"), parts.values().stream().flatMap(rows -> rows.columns().stream()))
                .distinct()
                .toList();
        MemoryTable joined = new MemoryTable(columns);
        parts.forEach((run, rows) -> IntStream.range(0, rows.size())
                .forEach(row -> joined.add(columns.stream()
                        .<Object>map(column -> column.equals("run")
                                ? run
                                : Double.isNaN(rows.number(row, column))
                                        ? rows.text(row, column)
                                        : rows.number(row, column))
                        .toList())));
        return Rows.of(joined);
    }

    private static String folderName(RunRecord run) {
        return String.valueOf(run.folder().toAbsolutePath().normalize().getFileName());
    }
}
