package org.headroom;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program that was written against the last release still compiles and links. */
class PublicApiTest {
    private static final Path RELEASED = Path.of("src/test/resources/released-api.jar");
    private static final Path CLASSES = Path.of("target/classes");

    @TempDir
    private Path folder;

    /** Today's public classes, without those whose files end in {@code without}. */
    private Path today(String without) throws IOException {
        Path jar = folder.resolve("today.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
                Stream<Path> files = Files.walk(CLASSES)) {
            for (Path file : files.toList()) {
                String name = CLASSES.relativize(file).toString().replace('\\', '/');
                if (name.endsWith(".class") && !name.contains("/internal/") && !name.endsWith(without)) {
                    out.putNextEntry(new ZipEntry(name));
                    Files.copy(file, out);
                }
            }
        }
        return jar;
    }

    private static List<String> broken(Path jar) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        return new JarArchiveComparator(options)
                        .compare(
                                new JApiCmpArchive(RELEASED.toFile(), "released"),
                                new JApiCmpArchive(jar.toFile(), "today"))
                        .stream()
                        .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
                        .map(JApiClass::getFullyQualifiedName)
                        .toList();
    }

    @Test
    void nothingThatWasReleasedIsBroken() throws IOException {
        assertThat(broken(today("no such file"))).isEmpty();
    }

    @Test
    void aRemovedClassWouldBeNoticed() throws IOException {
        assertThat(broken(today("/Allocator.class"))).contains("org.headroom.api.Allocator");
    }
}
