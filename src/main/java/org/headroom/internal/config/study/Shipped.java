package org.headroom.internal.config.study;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.io.TreeReader;
import org.headroom.internal.base.keys.Spelling;

/** A study packed into the jar, from {@code configs/} or {@code validation/}. */
public record Shipped(String folder, String name) {
    private static final String ROOT = "shipped/";

    public static List<Shipped> studies() {
        return in("configs");
    }

    /** In the order of their claims, which their names' leading numbers give. */
    public static List<Shipped> validations() {
        return in("validation");
    }

    /** By name, with or without its folder and extension. */
    public static Shipped find(String name) {
        String bare = name.replaceFirst("^(?:(?:configs|validation)/)?([\\w-]+)(?:\\.yaml)?$", "$1");
        return Stream.of("configs", "validation")
                .map(folder -> new Shipped(folder, bare))
                .filter(study -> bare.matches("[\\w-]+")
                        && Shipped.class.getResource("/org/headroom/" + study.resource()) != null)
                .findFirst()
                .orElseThrow(() -> new InputException(name + ": no such file or shipped study. "
                        + Spelling.suggest(
                                name,
                                studies().stream().map(Shipped::name).toList(),
                                "Check the path, or list the shipped studies with \"headroom new\".")));
    }

    private String resource() {
        return ROOT + folder + "/" + name + ".yaml";
    }

    public String text() {
        return TextFiles.resource(resource());
    }

    public Config config() {
        return Config.of(name, TreeReader.parse(text(), Node.Origin.named(name), false));
    }

    private static List<Shipped> in(String folder) {
        try {
            URL location = Objects.requireNonNull(Shipped.class.getResource("/org/headroom/version.txt"));
            String prefix = "org/headroom/" + ROOT + folder + "/";
            if (location.openConnection() instanceof java.net.JarURLConnection jar) {
                return named(
                        folder,
                        jar.getJarFile().stream()
                                .map(ZipEntry::getName)
                                .filter(entry -> entry.startsWith(prefix))
                                .map(entry -> entry.substring(prefix.length())));
            }
            try (Stream<Path> files = Files.list(Path.of(location.toURI()).resolveSibling(ROOT + folder))) {
                return named(folder, files.map(file -> String.valueOf(file.getFileName())));
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("The shipped studies cannot be listed.", e);
        }
    }

    private static List<Shipped> named(String folder, Stream<String> files) {
        return files.filter(file -> file.endsWith(".yaml"))
                .map(file -> file.replace(".yaml", ""))
                .sorted()
                .map(name -> new Shipped(folder, name))
                .toList();
    }
}
