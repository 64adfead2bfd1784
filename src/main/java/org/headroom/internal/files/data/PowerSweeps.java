package org.headroom.internal.files.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Name;
import org.headroom.internal.files.fields.RowChoice;
import org.headroom.internal.files.fields.Selection;
import org.headroom.internal.files.fields.Term;

/** Notices that a table holds several power sweeps, and finds the settings that tell them apart. */
final class PowerSweeps {
    /** The condition of {@code rows} that picks a sweep by its number, where no column has that name. */
    private static final String NUMBER = "sweep";

    private static final int SHORTEST_RUN = 3;

    private final Selection table;
    private final Field input;
    private final List<Field> settings = new ArrayList<>();
    /** The indices of each. */
    private List<List<Integer>> sweeps;

    /** {@code used} are the fields that hold the curve. */
    PowerSweeps(Selection table, List<Field> used, Field input) {
        this.table = table;
        this.input = input;
        List<List<Integer>> whole = List.of(table.indices().boxed().toList());
        sweeps = whole;
        boolean byFrequency = false;
        for (Field column : candidates(used)) {
            // Meters' readings repeat too, so a column other than the frequency counts only while sweeps are still
            // mixed.
            if ((rank(column) == 0 || !areSteady()) && splitBy(column::text)) {
                byFrequency |= rank(column) == 0;
                settings.add(column);
            }
        }
        if (!byFrequency && !areSteady()) {
            settings.clear();
            sweeps = whole;
        }
        if (table.lead().axes().size() > 1) {
            splitByAxes();
        } else if (sweeps.size() == 1
                && table.indices().mapToDouble(input::re).distinct().count() < table.size()) {
            splitAtRestarts();
        }
    }

    private List<Field> candidates(List<Field> used) {
        return table.data().fields().stream()
                .filter(field -> !used.contains(field) && !field.name().isEmpty())
                .flatMap(field -> table.fitting(field).stream())
                .sorted(Comparator.comparingInt(PowerSweeps::rank))
                .toList();
    }

    private static int rank(Field column) {
        Name name = column.name();
        boolean isSetting = name.has(Term.SETTING, Term.AMPLITUDE, Term.REPETITION)
                || (name.has(Term.SUPPLY)
                        && !name.measures(Term.POWER)
                        && name.unit()
                                .filter(unit -> unit.kind() == Unit.Kind.OTHER)
                                .isEmpty());
        return name.measures(Term.FREQUENCY) ? 0 : isSetting ? 1 : 2;
    }

    /** Returns whether that gave more sweeps, none of them a single row. */
    private boolean splitBy(Function<Integer, Object> setting) {
        List<List<Integer>> split = sweeps.stream()
                .flatMap(sweep -> sweep.stream()
                        .collect(Collectors.groupingBy(setting, LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream())
                .sorted(Comparator.comparing(sweep -> sweep.get(0)))
                .toList();
        boolean splits = split.size() > sweeps.size() && split.stream().allMatch(sweep -> sweep.size() > 1);
        sweeps = splits ? split : sweeps;
        return splits;
    }

    /** In a matrix, a sweep runs along the axis over which the input moves most. */
    private void splitByAxes() {
        Field lead = table.lead();
        int along = lead.axes().stream()
                .max(Comparator.comparingDouble(axis ->
                        Math.abs(input.re(lead.stride(axis) * (lead.shape().get(axis) - 1)) - input.re(0))))
                .orElseThrow();
        IntUnaryOperator step = table.along(along);
        if (splitBy(index -> index - step.applyAsInt(index) * lead.stride(along))) {
            settings.clear();
        }
    }

    private void splitAtRestarts() {
        List<List<Integer>> runs = new ArrayList<>();
        double direction = Math.signum(input.re(table.index(1)) - input.re(table.index(0)));
        for (int row = 0; row < table.size(); row++) {
            if (row == 0 || Math.signum(input.re(table.index(row)) - input.re(table.index(row - 1))) != direction) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(table.index(row));
        }
        sweeps = runs.stream().allMatch(run -> run.size() >= SHORTEST_RUN) ? runs : sweeps;
    }

    /** Whether the input only rises, or only falls, within each sweep. */
    private boolean areSteady() {
        return sweeps.stream()
                .allMatch(sweep -> sweep.size() < 2
                        || Math.abs(Doubles.generate(
                                                sweep.size() - 1,
                                                i -> Math.signum(input.re(sweep.get(i + 1)) - input.re(sweep.get(i))))
                                        .sum())
                                == sweep.size() - 1);
    }

    /** Leaves the rows of the only sweep, or of the one whose number is given. Otherwise refuses, and lists the sweeps. */
    void keepOne(RowChoice choice) {
        List<String> wanted = table.applied().contains(NUMBER)
                ? List.of()
                : choice.conditions().getOrDefault(NUMBER, List.of());
        int number = wanted.size() == 1 && Dataset.isNumber(wanted.get(0)) ? Integer.parseInt(wanted.get(0)) : 0;
        if (number >= 1 && number <= sweeps.size()) {
            table.keep(Set.copyOf(sweeps.get(number - 1))::contains);
            table.applied(NUMBER, List.of());
            table.data().note("sweep " + number + " of " + sweeps.size());
        } else if (sweeps.size() > 1) {
            List<String> choices = sweeps.stream()
                    .map(sweep -> RowChoice.describe(settings, sweep.get(0)))
                    .toList();
            throw new InputException(
                    table.data().source().file() + ": holds " + sweeps.size() + " sweeps. Pick one with the key rows, "
                            + (settings.isEmpty() ? "" : "as in rows: " + choices.get(0) + ", or ")
                            + "by its number, from rows: {sweep: 1} to {sweep: " + sweeps.size() + "}."
                            + (settings.isEmpty() ? "" : " They are " + Listing.of(choices, Listing.MANY) + "."));
        }
    }
}
