package org.headroom.internal.config.vocabulary;

import static org.headroom.internal.base.keys.ValueType.choice;
import static org.headroom.internal.base.keys.ValueType.flag;
import static org.headroom.internal.base.keys.ValueType.listOf;
import static org.headroom.internal.base.keys.ValueType.number;
import static org.headroom.internal.base.keys.ValueType.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;

/** The keys of what is measured, written and drawn. */
public final class OutputKeys {
    static final List<Key> ALL = new ArrayList<>();

    public static final Key METRICS = Key.addUnidentified(
            ALL, "metrics", listOf(choice(Catalog.STANDARD.metrics())), "[]", "Further measurements.");
    public static final Key EXPORT_SAMPLES =
            Key.add(ALL, "export_samples", flag(), "false", "Write the first trial's transmit samples as .npy.");
    public static final Key USERS_TABLE = Key.add(ALL, "users_table", flag(), "true", "Write users.csv.");
    public static final Key TOLERANCE = Key.add(
            ALL, "tolerance_db", number(0, 100), "0.7", "The error within which a closed form counts as right.");
    public static final Key ANSWER = Key.add(
            ALL,
            "answer",
            choice("auto", "closed-forms"),
            "",
            "What the report answers first: by default what the study varies, or else how good the closed forms are.");
    public static final Key PLOT_X =
            Key.add(ALL, "plot.x", text(), "", "The swept key or column along the horizontal axis.");
    public static final Key PLOT_Y = Key.add(ALL, "plot.y", text(), "", "A column of results.csv for an extra figure.");
    public static final Key PLOT_PANELS =
            Key.add(ALL, "plot.panels", text(), "", "The swept key that splits a figure into panels.");
    static final Key PLOT_LOG_X = Key.add(
            ALL, "plot.log_x", flag(), "", "A logarithmic horizontal axis; by default where the values call for one.");
    static final Key PLOT_LOG_Y = Key.add(
            ALL,
            "plot.log_y",
            flag(),
            "false",
            "A logarithmic vertical axis in the extra figure, or else for the rates of allocators.");
    static final Key PLOT_NAMES =
            Key.add(ALL, "plot.names", renaming(), "", "New names for curves and panels, by their old ones.");
    static final Key PLOT_FIGURES = Key.add(
            ALL,
            "plot.figures",
            listOf(text()),
            "",
            "The figures that the labels and limits are for; by default the first.");
    static final Key PLOT_X_LABEL = Key.add(ALL, "plot.x_label", text(), "", "The title of the horizontal axis.");
    static final Key PLOT_Y_LABEL = Key.add(ALL, "plot.y_label", text(), "", "That of the vertical axis.");
    static final Key PLOT_X_LIMITS =
            Key.add(ALL, "plot.x_limits", limits(), "", "The two ends of the horizontal axis.");
    static final Key PLOT_Y_LIMITS = Key.add(ALL, "plot.y_limits", limits(), "", "Those of the vertical axis.");
    static final Key PLOT_WIDTH = Key.add(ALL, "plot.width_in", number(2, 20), "", "Every figure's width in inches.");
    static final Key PLOT_HEIGHT = Key.add(ALL, "plot.height_in", number(1, 20), "", "Its height.");

    private OutputKeys() {}

    private static ValueType limits() {
        ValueType numbers = ValueType.numbers(-1e300, 1e300);
        return new ValueType(
                (node, key, names) -> {
                    Doubles ends = (Doubles) numbers.reading().read(node, key, names);
                    if (ends.size() != 2 || !(ends.get(0) < ends.get(1))) {
                        throw node.error(key, "takes the two ends of the axis, the lower first. Write it as [0, 10].");
                    }
                    return ends;
                },
                numbers.schema());
    }

    private static ValueType renaming() {
        return new ValueType(
                (node, key, names) -> {
                    if (!node.isMap()) {
                        throw node.error(
                                key, "takes old names with their new ones. Write it as {dapa-fpda: Proposed}.");
                    }
                    Map<String, Object> renamed = new LinkedHashMap<>();
                    node.entries()
                            .forEach((old, name) ->
                                    renamed.put(old, text().reading().read(name, key, names)));
                    return renamed;
                },
                ValueType.ordered("type", "object"));
    }
}
