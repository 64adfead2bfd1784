package org.headroom.internal.files.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.internal.base.io.TreeWriter;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.files.vocabulary.Keys;
import org.junit.jupiter.api.Test;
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
                            Stream.of(Path.of("README.md")),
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
    void aResolvedConfigResolvesToItself() {
        for (Shipped study : Shipped.studies()) {
            ResolvedStudy first = ResolvedStudy.of(study.config());
            for (String text : List.of(TreeWriter.json(first.settings()), TreeWriter.yaml(first.settings()))) {
                assertThat(Studies.resolve(text).settings()).as(study.name()).isEqualTo(first.settings());
                assertThat(Studies.resolve(text).fingerprint()).isEqualTo(first.fingerprint());
            }
        }
    }
}
