package org.headroom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.Table;
import org.headroom.internal.app.campaign.Observer;
import org.headroom.internal.app.campaign.Resources;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TreeReader;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.files.folder.CsvTables;
import org.headroom.internal.study.tables.Rows;

/** Runs studies written as YAML, for tests. */
public final class Studies {
    private Studies() {}

    public static Config config(String yaml) {
        return Config.of("test", TreeReader.parse(yaml, Node.Origin.named("test.yaml"), false));
    }

    public static ResolvedStudy resolve(String yaml) {
        return ResolvedStudy.of(config(yaml));
    }

    public static Map<String, Table> tables(String yaml) {
        return Resources.allCores().tables(resolve(yaml), true, Observer.SILENT);
    }

    public static Rows results(String yaml) {
        return table(yaml, "results");
    }

    public static Rows table(String yaml, String name) {
        return Rows.of(tables(yaml).get(name));
    }

    /** Copies a folder of {@code src/test/resources}. */
    public static Path copy(String name, Path target) throws IOException {
        return copy(Path.of("src/test/resources", name), target);
    }

    public static Path copy(Path source, Path target) throws IOException {
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = target.resolve(source.relativize(file).toString());
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        return target;
    }

    /** A table from the independent NumPy implementation. */
    public static Rows reference(String name) {
        return Rows.of(CsvTables.read(Path.of("validation", name + ".csv"), Integer.MAX_VALUE, Integer.MAX_VALUE));
    }

    /** Four standard errors from a 95% half-width: a false alarm in about 1 of 16,000 checks. */
    public static double fourErrors(double halfWidth) {
        return 4 * halfWidth / 1.96;
    }
}
