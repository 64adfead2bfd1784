package org.headroom.internal.config.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Ranges;
import org.headroom.internal.base.keys.Spelling;
import org.headroom.internal.config.points.Axis;
import org.headroom.internal.config.points.Entry;
import org.headroom.internal.config.points.Faults;
import org.headroom.internal.config.points.PointReader;
import org.headroom.internal.config.points.Resolution;
import org.headroom.internal.config.points.Settings;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.config.vocabulary.Keys;
import org.headroom.internal.config.vocabulary.OutputKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.study.legacy.Corrections;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.study.tables.Tabulator;

/** Expands a config's sweep into points, and records what every key resolved to. */
final class StudyReader {
    private final Config config;
    private final Resolution resolution;
    private final Map<Key, Entry> base = new HashMap<>();
    private final List<Axis> axes = new ArrayList<>();

    StudyReader(Config config, Catalog catalog) {
        this.config = config;
        long points = 1;
        for (Map.Entry<String, Node> swept : config.sweep().entrySet()) {
            points *= Ranges.expand(swept.getValue(), "sweep." + swept.getKey()).size();
            if (points > Limits.SWEEP_POINTS) {
                throw swept.getValue()
                        .error(
                                "sweep." + swept.getKey(),
                                "takes the sweep past the limit of " + Limits.SWEEP_POINTS
                                        + " points. Use fewer values, or split the study.");
            }
        }
        resolution = new Resolution(catalog, (int) points);
        Faults faults = new Faults();
        faults.attempt(() -> base.putAll(Entry.read(config.values(), resolution.keys())));
        config.sweep()
                .forEach((name, node) -> faults.attempt(() -> axes.add(Axis.read(name, node, resolution.keys()))));
        faults.throwIfAny();
    }

    ResolvedStudy read() {
        Settings common = new Settings(config.origin(), base, resolution);
        resolution.keys().values().stream().filter(Keys::isCosmetic).forEach(common::optional);
        common.value(OutputKeys.TOLERANCE);
        Study study = new Study(
                axes.stream().map(Axis::name).toList(),
                points(),
                resolution.catalog().probes(),
                resolution.catalog().readout().predictions());
        checkPlot(common, study);
        Map<Key, Object> values = new LinkedHashMap<>();
        for (Key key : resolution.keys().values()) {
            boolean swept = axes.stream()
                    .anyMatch(axis -> axis.steps().stream()
                            .anyMatch(step -> step.entries().containsKey(key)));
            boolean replaced = axes.stream()
                    .anyMatch(axis -> axis.user() == 0
                            && key != PowerKeys.ROWS
                            && axis.steps().stream()
                                    .allMatch(step -> step.entries().containsKey(key)));
            if ((swept || base.containsKey(key)) && !resolution.wasRead(key)) {
                resolution.warn(key.path + " has no effect on this study.");
            }
            // A default that the sweep sometimes replaces stays implicit: given, it could clash with a swept section.
            Optional<Object> value = base.containsKey(key)
                    ? Optional.of(base.get(key).value())
                    : resolution.commonDefault(key).filter(unused -> !swept);
            value.filter(unused -> !replaced).ifPresent(resolved -> values.put(key, resolved));
        }
        Map<String, Object> sweep = new LinkedHashMap<>();
        axes.forEach(axis -> sweep.put(
                axis.name(), axis.steps().stream().map(Axis.Step::written).toList()));
        Map<Path, String> files = resolution.fileHashes();
        Corrections.of(study).forEach(resolution::corrected);
        long fingerprint = Fingerprint.of(values, sweep, study, files);
        config.warnings().forEach(resolution::warn);
        config.origin().files().warnings().forEach(resolution::warn);
        return new ResolvedStudy(
                config.name(),
                config.origin().name(),
                study,
                resolution.catalog(),
                nested(values, sweep),
                fingerprint + resolution.salt(),
                resolution.corrections(),
                new ResolvedStudy.Inputs(config.file(), files, resolution.accounts()),
                resolution.warnings());
    }

    /** The last key of the sweep changes fastest. */
    private List<SweepPoint> points() {
        int count = resolution.points();
        List<List<Object>> labels = axes.stream().map(Axis::labels).toList();
        List<SweepPoint> points = new ArrayList<>();
        long cases = 0;
        for (int index = 0; index < count; index++) {
            Settings settings = new Settings(config.origin(), base, resolution);
            List<Object> cells = new ArrayList<>();
            int period = count;
            for (int i = 0; i < axes.size(); i++) {
                List<Axis.Step> steps = axes.get(i).steps();
                period /= steps.size();
                settings.apply(axes.get(i), steps.get(index / period % steps.size()));
                cells.add(labels.get(i).get(index / period % steps.size()));
            }
            SweepPoint point = new PointReader(settings).read(index, List.copyOf(cells));
            points.add(point);
            cases += point.drops();
            if (cases > Limits.CASES
                    || (index == 0
                            && (long) count * point.drops() > Limits.CASES
                            && !settings.isSwept(PowerKeys.DROPS))) {
                throw settings.error(
                        PowerKeys.DROPS,
                        "with " + count + " points, that is past the limit of " + Limits.CASES
                                + " drops in all. Use fewer, or split the study.");
            }
        }
        return points;
    }

    private static void checkPlot(Settings settings, Study study) {
        List<String> columns = new ArrayList<>(study.sweptKeys());
        columns.addAll(Tabulator.resultColumns(study, settings.catalog().readout()));
        for (Key key : List.of(OutputKeys.PLOT_X, OutputKeys.PLOT_Y, OutputKeys.PLOT_PANELS)) {
            List<String> allowed = key == OutputKeys.PLOT_PANELS
                    ? Stream.concat(study.sweptKeys().stream(), Stream.of("none"))
                            .toList()
                    : columns;
            String name = (String) settings.optional(key).orElse("");
            // A key that --set took out of the sweep is no reason to stop.
            boolean unswept = key != OutputKeys.PLOT_Y
                    && (settings.resolution().keys().at(name).isPresent() || Keys.SECTIONS.contains(name));
            if (!name.isEmpty() && !allowed.contains(name) && !unswept) {
                throw settings.error(
                        key,
                        "not a swept key or a column of results.csv. "
                                + Spelling.suggest(name, allowed, "Choose from " + allowed + "."));
            }
        }
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Object> nested(Map<Key, Object> values, Map<String, Object> sweep) {
        Map<String, Object> tree = new LinkedHashMap<>();
        values.forEach((key, value) -> {
            int dot = key.path.indexOf('.');
            Object section =
                    dot < 0 ? tree : tree.computeIfAbsent(key.path.substring(0, dot), name -> new LinkedHashMap<>());
            boolean flat = !(section instanceof Map);
            ((Map<String, Object>) (flat ? tree : section))
                    .put(flat ? key.path : key.path.substring(dot + 1), Entry.written(value));
        });
        if (!sweep.isEmpty()) {
            tree.put("sweep", sweep);
        }
        return tree;
    }
}
