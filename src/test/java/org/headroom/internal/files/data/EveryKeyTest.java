package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.internal.app.campaign.Campaign;
import org.headroom.internal.app.campaign.Observer;
import org.headroom.internal.app.campaign.Outputs;
import org.headroom.internal.app.campaign.Resources;
import org.headroom.internal.base.io.Digests;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TreeReader;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.config.vocabulary.Keys;
import org.headroom.internal.study.store.Shard;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whichever key changes, a run into the old folder has the bytes of a fresh one. So has a run that changes it back. */
class EveryKeyTest {
    private static final String COMMON = "subcarriers: 16\nibo_db: 0\ntrials: 32";

    @TempDir
    private static Path files;

    @TempDir
    private Path folder;

    /** {@code moves} is whether the tables must differ, without which the comparison would prove nothing. */
    record Change(String base, String key, String value, boolean moves) {}

    static List<Change> changes() throws IOException {
        List<Change> changes = new ArrayList<>();
        String base = "";
        for (String line : Files.readAllLines(Path.of("src/test/resources/keys/changes.txt"))) {
            if (line.startsWith("@")) {
                base = line.substring(1).strip();
            } else if (!line.startsWith("#")) {
                String[] parts = line.replaceFirst("^= ", "").split(": ", 2);
                changes.add(new Change(base, parts[0], parts[1], !line.startsWith("=")));
            }
        }
        return changes;
    }

    private static double level(int row, double smoothness) {
        return row + 20 - Units.db(1 + Math.pow(Units.ratio(row), smoothness)) / smoothness;
    }

    @BeforeAll
    static void writeFiles() throws IOException {
        Files.writeString(
                files.resolve("losses.csv"), "site,loss_a,loss_b\n1,120,125\n1,130,131\n2,122,126\n2,128,129\n");
        String places = IntStream.range(0, 6)
                .mapToObj(m -> "0," + m * 0.06 + "," + m % 2 * 0.05)
                .collect(Collectors.joining("\n"));
        Files.writeString(files.resolve("places.csv"), "x_m,y_m,z_m\n" + places);
        Files.writeString(files.resolve("bare-places.csv"), "x,y,z\n" + places);
        for (String prefix : List.of("", "other-")) {
            int smoothness = 2 + prefix.length();
            Files.writeString(
                    files.resolve(prefix + "curves.csv"),
                    IntStream.range(-15, 8)
                            .mapToObj(row -> Doubles.of(
                                            row,
                                            row + 0.01 * row * Math.abs(row),
                                            level(row, smoothness),
                                            level(row, 1),
                                            level(row, 2) - row,
                                            0.002 * (row + 15) * (row + 15),
                                            level(row, 3) - row)
                                    .stream()
                                    .mapToObj(Numbers::exact)
                                    .collect(Collectors.joining(",")))
                            .collect(Collectors.joining("\n", "h1x,h2x,h3x,h4x,h5x,h6x,h7x\n", "")));
            Random random = new Random(smoothness);
            Map<String, Format.Array> arrays = new TreeMap<>();
            Stream.of("a_real", "a_imag", "b_real", "b_imag")
                    .forEach(name ->
                            arrays.put(name, PathFileTest.array(at -> 1e-6 * random.nextGaussian(), 2, 2, 6, 8)));
            Stream.of("tau", "late")
                    .forEach(name -> arrays.put(name, PathFileTest.array(at -> 900 * random.nextDouble(), 2, 2, 8)));
            Map.of("first", 1, "second", 3)
                    .forEach((name, own) -> arrays.put(
                            name, PathFileTest.array(at -> at[1] == 0 ? at[0] - 15 : level(at[0] - 15, own), 23, 2)));
            Files.move(Format.NPZ.write(files, arrays), files.resolve(prefix + "arrays.npz"));
        }
    }

    @Test
    void everyKeyHasAChange() throws IOException {
        assertThat(changes().stream().map(Change::key))
                .containsAll(
                        Keys.STANDARD.values().stream().map(key -> key.path).toList());
    }

    private Config config(Change change, boolean changed) throws IOException {
        Config config = Studies.config(COMMON);
        Node base = TreeReader.read(Files.writeString(
                files.resolve(folder.getFileName() + ".yaml"), "before: " + change.base + "\nafter: " + change.value));
        for (Map.Entry<String, Node> setting : base.get("before").entries().entrySet()) {
            config = config.with(setting.getKey(), setting.getValue());
        }
        // Weights need two keys at once.
        return changed ? config.with(change.key.replace("precoder.file", "precoder"), base.get("after")) : config;
    }

    /** The files that a run leaves, but for those that tell how it went. */
    private Map<String, String> run(Config config, String out, boolean draws) throws IOException {
        new Campaign(
                        ResolvedStudy.of(config),
                        folder.resolve(out),
                        Shard.WHOLE,
                        false,
                        new Outputs(draws, false),
                        "test")
                .run(new Resources(1, null), Observer.SILENT);
        try (Stream<Path> written = Files.list(folder.resolve(out))) {
            return written.filter(file -> file.toString().matches(".*\\.(csv|npy|svg|png)"))
                    .collect(Collectors.toMap(file -> file.getFileName().toString(), Digests::of));
        }
    }

    @ParameterizedTest
    @MethodSource("changes")
    @Tag("slow")
    void aRerunHasTheBytesOfAFreshRun(Change change) throws IOException {
        boolean draws = change.key.startsWith("plot");
        Map<String, String> before = run(config(change, false), "old", draws);
        Map<String, String> fresh = run(config(change, true), "fresh", draws);
        assertThat(!change.moves || !fresh.equals(before))
                .as("the change matters")
                .isTrue();
        assertThat(run(config(change, true), "old", draws)).isEqualTo(fresh);
        assertThat(run(config(change, false), "old", draws)).isEqualTo(before);
    }
}
