package org.headroom.internal.config.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.headroom.api.InputException;
import org.headroom.internal.app.validation.Validation;
import org.headroom.internal.base.io.TreeWriter;
import org.headroom.internal.files.data.ChannelFiles;
import org.headroom.internal.files.data.Readers;

/** Readers answer damaged input with a result or an {@link InputException}, and with nothing else. */
class MalformedInputProperties {
    private static final List<String> SPLINTERS = List.of(
            "",
            "[",
            "]",
            "{",
            "}",
            ":",
            ": ",
            ",",
            ";",
            "\"",
            "'",
            "\n",
            "\n  ",
            "\t",
            "-",
            "- ",
            "*a",
            "&a ",
            "!!",
            "#",
            "null",
            "~",
            "0",
            "-1",
            "1e400",
            "99999999999",
            ".",
            "\u0000",
            "\u2212",
            "%",
            "? ",
            "|",
            "\\",
            "<<: ",
            "[]",
            "{}");

    private static Arbitrary<String> damaged(List<String> texts) {
        Arbitrary<List<Integer>> edit = Combinators.combine(
                        Arbitraries.integers()
                                .between(0, 9999)
                                .withDistribution(net.jqwik.api.RandomDistribution.uniform()),
                        Arbitraries.integers().between(0, 6),
                        Arbitraries.integers().between(0, SPLINTERS.size() - 1))
                .as(List::of);
        return Combinators.combine(
                        Arbitraries.of(texts), edit.list().ofMinSize(1).ofMaxSize(3))
                .as((text, edits) -> {
                    StringBuilder changed = new StringBuilder(text);
                    for (List<Integer> each : edits) {
                        int at = each.get(0) % (changed.length() + 1);
                        changed.replace(at, at + each.get(1), SPLINTERS.get(each.get(2)));
                    }
                    return changed.toString();
                });
    }

    @Provide
    Arbitrary<String> configs() {
        List<String> yaml = Stream.concat(Shipped.studies().stream(), Shipped.validations().stream())
                .filter(study ->
                        !study.name().contains("equal-users") && !study.name().equals("two-users"))
                .map(study -> study.text().replaceAll("(?m)^(#|title).*\n", ""))
                .toList();
        return damaged(Stream.concat(
                        yaml.stream(),
                        Stream.of("one-point", "amplifiers", "cell")
                                .map(name -> TreeWriter.json(
                                        ResolvedStudy.of(Config.load(name)).settings())))
                .toList());
    }

    @Provide
    Arbitrary<String> tables() {
        return damaged(List.of(
                "user,path_loss_db\n1,100\n2,120.5\n",
                "I;Q\n0,5;1\n2;3\n",
                "1 2 3 4\n5 6 7 8\n",
                "Pin\tPout\n0\t10\n5\t14\n",
                "100\n",
                ",0\n0,(1+2j)\n1,(3-4j)\n",
                "Freq (MHz),Pin,Gain,Phase\n-,W,dB,rad\n1,1,3,0\n1,2,2,1\n2,1,3,0\n2,2,1,1\n"));
    }

    private static void survives(String name, byte[] bytes, List<Consumer<Path>> readers) throws IOException {
        Path file = Files.createTempFile("damaged", name);
        try {
            Files.write(file, bytes);
            for (Consumer<Path> reader : readers) {
                try {
                    reader.accept(file);
                } catch (InputException refusal) {
                    assertThat(refusal.getMessage().lines().filter(line -> !line.matches("There are \\d+ more.")))
                            .isNotEmpty()
                            .allSatisfy(fault -> assertThat(fault)
                                    .contains(file.toString())
                                    .matches(".*[.?]")
                                    .doesNotContain("Exception"));
                }
            }
        } finally {
            Files.delete(file);
        }
    }

    @Tag("slow")
    @Property(tries = 4000, seed = "1")
    void configsNeverCrashTheReader(@ForAll("configs") String text) throws IOException {
        survives(".yaml", text.getBytes(StandardCharsets.UTF_8), List.of(file -> new Validation(Config.read(file))));
    }

    @Tag("slow")
    @Property(tries = 2000, seed = "2")
    void tablesNeverCrashAReader(@ForAll("tables") String text) throws IOException {
        survives(
                ".csv",
                text.getBytes(StandardCharsets.UTF_8),
                List.of(
                        file -> Readers.pathLosses(file, ""),
                        file -> Readers.pathLosses(file, "2"),
                        Readers::samples,
                        Readers::outputOfBoth,
                        Readers::amplifier));
    }

    @Tag("slow")
    @Property(tries = 250, seed = "4")
    void damagedArraysNeverCrashAReader(@ForAll("arrayFiles") String name, @ForAll("seeds") long seed)
            throws IOException {
        byte[] bytes = Files.readAllBytes(Path.of("src/test/resources/files", name));
        Random random = new Random(seed);
        random.ints(3, 0, Math.min(bytes.length, 1500)).forEach(at -> bytes[at] = (byte) random.nextInt(256));
        survives(
                name,
                bytes,
                List.of(
                        Readers::amplifier,
                        file -> ChannelFiles.of(
                                        file,
                                        "",
                                        List.of("realization", "user", "antenna"),
                                        List.of(),
                                        "channel",
                                        Optional.empty())
                                .read(Readers.IGNORED)));
    }

    @Provide
    Arbitrary<String> arrayFiles() {
        return Arbitraries.of("appendable.npy", "appendable.h5", "cell.mat", "cell73.h5", "struct-and-scalar.mat");
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    @Property(tries = 500, seed = "3")
    void arbitraryBytesNeverCrashAReader(@ForAll byte[] bytes) throws IOException {
        survives(
                ".json",
                bytes,
                List.of(
                        Config::read,
                        Readers::samples,
                        file -> ChannelFiles.of(file, "", List.of("user"), List.of(), "channel", Optional.empty())
                                .read(Readers.IGNORED)));
    }
}
