package org.headroom.internal.config.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.internal.base.io.TreeWriter;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.config.vocabulary.Keys;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual and the schema stay in step with the product. */
class ManualTest {
    private static String page(String name) throws IOException {
        return Files.readString(Path.of("docs", name));
    }

    @Test
    void theConfigurationReferenceListsEveryKeyWithItsDefault() throws IOException {
        Map<String, String> listed = new HashMap<>();
        Pattern.compile("(?m)^\\| `([a-z0-9_.]+)` \\|([^|]*)\\|")
                .matcher(page("configuration.md"))
                .results()
                .forEach(row -> listed.put(row.group(1), row.group(2)));
        assertThat(listed.keySet())
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Keys.STANDARD.values().stream().map(key -> key.path), Stream.of("sweep", "expect"))
                        .toList());
        assertThat(Keys.STANDARD.values())
                .allSatisfy(key -> assertThat(listed.get(key.path)).as(key.path).contains(key.defaultText));
    }

    @Test
    void theOutputReferenceListsEveryColumn() throws IOException {
        String page = page("outputs.md");
        for (String study : List.of("link", "allocation")) {
            Studies.tables(
                            "antennas: 4\nusers: 1\ntrials: 1\nsubcarriers: 80\ncoding.mcs: 5\npath_loss_db: 120\nmetrics: [ber, ser, evm, aclr, papr, adjacent-pattern, consumption, cancellation, mutual-information]\nmin_rate_bps: 1\nstudy: "
                                    + study)
                    .forEach((name, table) -> assertThat(page)
                            .contains("`" + name + ".csv`")
                            .contains(table.columns().stream()
                                    .map(column -> "`" + column + "`")
                                    .toList()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run",
                "validate",
                "check",
                "new",
                "report",
                "merge",
                "fit-amplifier",
                "drops",
                "channels",
                "schema",
                "completion"
            })
    void everyCommandHasHelpWithAnExampleAndEveryFlagIsInTheManual(String command) throws IOException {
        String help = Cli.succeed(command, "--help").out();
        assertThat(help).contains("Example");
        assertThat(page("commands.md"))
                .contains("headroom " + command)
                .contains(Pattern.compile("--[a-z-]+")
                        .matcher(help)
                        .results()
                        .map(java.util.regex.MatchResult::group)
                        .toList());
    }

    @Test
    void linksLeadSomewhere() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            for (Path file : Stream.concat(
                            Stream.of(Path.of("README.md"), Path.of("results/reference/README.md")),
                            docs.filter(path -> path.toString().endsWith(".md")))
                    .toList()) {
                Pattern.compile("]\\(([^):#]+)(#[^)]*)?\\)")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(link ->
                                assertThat(file.resolveSibling(link.group(1))).exists());
            }
        }
    }

    @Test
    void thePublishedSchemaIsTheGeneratedOne() throws IOException {
        assertThat(page("headroom.schema.json"))
                .as("run: ./headroom schema > docs/headroom.schema.json")
                .isEqualTo(Schema.json());
    }

    @Test
    void theSchemaAcceptsWhatTheReaderDoesAndFlagsMistakes() throws IOException {
        JsonSchema schema =
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(Schema.json());
        ObjectMapper yaml = new com.fasterxml.jackson.dataformat.yaml.YAMLMapper();
        for (Shipped study : Stream.concat(Shipped.studies().stream(), Shipped.validations().stream())
                .toList()) {
            assertThat(schema.validate(yaml.readTree(study.text())))
                    .as(study.name())
                    .isEmpty();
            assertThat(schema.validate(yaml.readTree(
                            TreeWriter.json(ResolvedStudy.of(study.config()).settings()))))
                    .as(study.name())
                    .isEmpty();
        }
        for (String mistake : List.of(
                "antenas: 4", "antennas: 0", "precoder: best", "amplifier: {smoothnes: 2}", "cell: {drops: 1.5}")) {
            assertThat(schema.validate(yaml.readTree(mistake))).as(mistake).isNotEmpty();
        }
    }

    @Test
    @Tag("slow")
    void aResolvedConfigResolvesToItself() {
        for (Shipped study : Shipped.studies()) {
            ResolvedStudy first = ResolvedStudy.of(study.config());
            for (String text : List.of(TreeWriter.json(first.settings()), TreeWriter.yaml(first.settings()))) {
                assertThat(Studies.resolve(text).settings()).as(study.name()).isEqualTo(first.settings());
                assertThat(Studies.resolve(text).fingerprint()).isEqualTo(first.fingerprint());
            }
        }
    }

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return docs
                    .filter(path -> path.toString().endsWith(".md") && !path.endsWith("tutorial.md"))
                    .toList()
                    .stream();
        }
    }

    private static Stream<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1));
    }

    @Test
    @Tag("slow")
    void theCommandThatOpensAPageRuns(@TempDir Path folder) throws IOException {
        List<String> commands = new ArrayList<>();
        for (Path page : pages().toList()) {
            blocks(page, "sh")
                    .limit(1)
                    .filter(block -> block.startsWith("headroom "))
                    .forEach(commands::add);
        }
        assertThat(commands)
                .hasSizeGreaterThan(12)
                .allSatisfy(command -> Cli.succeed(Stream.concat(
                                Stream.of(command.replace("'", "")
                                                .replace(" --out mine", "")
                                                .strip()
                                                .split(" ", -1))
                                        .skip(1),
                                command.contains(" run ") ? Stream.of("--out", folder, "--no-plots") : Stream.of())
                        .toArray()));
    }

    /** A block of alternatives has one to a line. Those that name a user's file can only have their keys checked. */
    @Test
    void theManualsConfigsAreRead() throws IOException {
        List<String> examples = new ArrayList<>();
        for (Path page : pages().toList()) {
            blocks(page, "yaml")
                    .flatMap(block -> block.lines()
                                            .map(line -> line.replaceFirst(":.*", ""))
                                            .distinct()
                                            .count()
                                    == 1
                            ? block.lines()
                            : Stream.of(block))
                    .forEach(examples::add);
        }
        assertThat(examples).hasSizeGreaterThan(12).allSatisfy(example -> {
            Config config = Studies.config(example)
                    .requireKnownKeys()
                    .with("antennas=8")
                    .with("users=2")
                    .with("subcarriers=300")
                    .with("metrics=[ber]");
            if (!example.contains("file")) {
                Config placed = example.contains("path_loss_db") || example.contains("auto")
                        ? config.with("path_loss_db=100")
                        : config;
                assertThat(ResolvedStudy.of(example.contains("auto") ? placed.with("study=allocation") : placed)
                                .study()
                                .points())
                        .isNotEmpty();
            }
        });
    }
}
