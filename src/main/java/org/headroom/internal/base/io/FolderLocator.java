package org.headroom.internal.base.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.InputException;

/** Finds files by paths that are relative to a folder. */
record FolderLocator(Path folder) implements Node.Locator {
    /** A config written on Windows may come with backslashes. */
    private Stream<Path> spellings(Node node) {
        String name = node.text().replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home")));
        return Stream.of(name, name.replace('\\', '/'))
                .map(path -> folder.resolve(path).toAbsolutePath().normalize());
    }

    @Override
    public Path locate(Node node, String key) {
        try {
            return spellings(node).filter(Files::isRegularFile).findFirst().orElseThrow(() -> missing(node, key));
        } catch (InvalidPathException e) {
            throw node.error(key, "not a valid path (" + e.getReason() + "). Correct it.");
        }
    }

    private InputException missing(Node node, String key) {
        return node.error(
                key,
                node.text().startsWith("~/")
                                || Path.of(node.text().replaceAll("[*?]", "_")).isAbsolute()
                        ? "there is no such file. Check the path."
                        : "there is no such file in " + folder.toAbsolutePath()
                                + ". A path is relative to the config that names it.");
    }

    /** A file's name may have * and ?. Numbers in the names sort by value, so that u2 comes before u10. */
    @Override
    public List<Path> locateAll(Node node, String key) {
        String name = node.text().replaceFirst(".*[/\\\\]", "");
        if (!name.matches(".*[*?].*")) {
            return List.of(locate(node, key));
        }
        Pattern pattern = Pattern.compile(
                Pattern.quote(name).replaceAll("\\*+", "\\\\E.*\\\\Q").replace("?", "\\E.\\Q"));
        Node parent = node.with(node.text().substring(0, node.text().length() - name.length()));
        try (Stream<Path> files = Files.list(
                spellings(parent).filter(Files::isDirectory).findFirst().orElseThrow(() -> missing(node, key)))) {
            List<Path> found = files.filter(file ->
                            pattern.matcher(String.valueOf(file.getFileName())).matches())
                    .filter(file -> Files.isRegularFile(file)
                            && !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted(Comparator.comparing(FolderLocator::padded).thenComparing(Path::toString))
                    .toList();
            if (found.isEmpty()) {
                throw missing(node, key);
            }
            return found;
        } catch (IOException | InvalidPathException e) {
            throw node.error(key, "its folder cannot be listed. Check the path.");
        }
    }

    private static String padded(Path file) {
        return Pattern.compile("\\d+")
                .matcher(file.toString())
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }
}
