package org.headroom.internal.files.folder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Node;

/** Works out what a run wrote into a folder that has no {@link Manifest}, as those of the first release have none. */
final class UnlistedFolder {
    private static final Pattern FIGURE = Pattern.compile("\\(([a-z-]+)\\.png, \\.svg, \\.pdf\\)</figcaption>");
    private static final List<Map.Entry<String, String>> METRIC_TABLES = List.of(
            Map.entry("evm", "constellation"),
            Map.entry("aclr", "spectrum"),
            Map.entry("papr", "papr"),
            Map.entry("beam-pattern", "beam-pattern"));

    private UnlistedFolder() {}

    /** The tables that the first release wrote for a config. */
    static List<String> tables(Node config) {
        List<String> tables = new ArrayList<>(List.of("results"));
        if (config.get("study").text().equals("allocation")) {
            tables.add("summary");
        }
        if (!config.get("users_table").text().equals("false")) {
            tables.add("users");
        }
        String metrics = config.get("metrics").plain() + " "
                + config.get("sweep").get("metrics").plain();
        METRIC_TABLES.stream()
                .filter(table -> metrics.contains(table.getKey()))
                .forEach(table -> tables.add(table.getValue()));
        return tables;
    }

    /** The files that the folder's record and report speak of; none if it holds no run. */
    static List<String> outputs(Path folder) throws IOException {
        RunRecord run = RunRecord.find(folder).orElse(null);
        if (run == null) {
            return List.of();
        }
        List<String> names = new ArrayList<>(List.of(ResultFolder.RUN));
        run.tables().forEach(table -> names.add(table + ".csv"));
        Path report = folder.resolve(ResultFolder.REPORT);
        String page = Files.isRegularFile(report) ? Files.readString(report, StandardCharsets.ISO_8859_1) : "";
        if (page.contains(" - Headroom</title>")) {
            names.add(ResultFolder.REPORT);
            FIGURE.matcher(page)
                    .results()
                    .forEach(figure ->
                            Stream.of(".png", ".svg", ".pdf").forEach(format -> names.add(figure.group(1) + format)));
        }
        if (run.text("command").contains(" --mat")) {
            names.add(ResultFolder.MAT);
        }
        if (run.config().get("export_samples").text().equals("true")) {
            names.add(ResultFolder.SAMPLES);
        }
        return names.stream().filter(name -> Files.exists(folder.resolve(name))).toList();
    }
}
