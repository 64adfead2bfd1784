package org.headroom.internal.files.arrays;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.io.TreeReader;

/** SigMF: a pair of NAME.sigmf-meta and NAME.sigmf-data, which either file names, or an archive of such pairs. */
public final class SigmfFiles {
    private static final String META = ".sigmf-meta";
    private static final String DATA = ".sigmf-data";

    private SigmfFiles() {}

    public static boolean isOne(Path file) {
        return Stream.of("sigmf", "sigmf.gz", "sigmf-meta", "sigmf-data")
                .anyMatch(extension -> TextFiles.hasExtension(file, extension));
    }

    static Item open(Path file) throws IOException {
        if (TextFiles.hasExtension(file, "sigmf") || TextFiles.hasExtension(file, "gz")) {
            return archive(file);
        }
        Node metadata = TreeReader.read(file.resolveSibling(TextFiles.stem(file) + META));
        Node named = metadata.get("global").get("core:dataset");
        Path data = file.resolveSibling(named.isNull() ? TextFiles.stem(file) + DATA : named.text());
        TextFiles.requireFile(data);
        return new Item.Fields(
                new SigmfRecording(metadata, data.toString(), Files.size(data)).items(() -> Files.newInputStream(data)),
                "");
    }

    /** Read in place: nothing is unpacked to the disk. */
    private static Item archive(Path file) throws IOException {
        Map<String, Node> metadata = new LinkedHashMap<>();
        Map<String, Long> sizes = new LinkedHashMap<>();
        try (TarArchiveInputStream tar = tar(file)) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                // macOS adds a hidden twin to each file.
                if (entry.getName().endsWith(META) && !entry.getName().matches("(.*/)?\\._[^/]*")) {
                    String text = new String(tar.readNBytes((int) Limits.CONFIG_BYTES), StandardCharsets.UTF_8)
                            .replace("\ufeff", "");
                    metadata.put(
                            entry.getName().replaceFirst("\\.[^.]*$", ""),
                            TreeReader.parse(
                                    text, Node.Origin.named(file + ", " + Node.shorten(entry.getName())), true));
                } else if (entry.isFile()) {
                    sizes.put(entry.getName(), entry.getSize());
                }
            }
        }
        Map<String, Item> members = new LinkedHashMap<>();
        metadata.forEach((stem, meta) -> {
            Long size = sizes.remove(stem + DATA);
            if (size == null) {
                throw new InputException(file + ": has no " + Node.shorten(stem + DATA)
                        + ". Pack the recording again, with its samples.");
            }
            String name = stem.replaceFirst(".*/", "");
            members.put(
                    members.containsKey(name) ? stem : name,
                    new Item.Fields(
                            new SigmfRecording(meta, file + ", " + Node.shorten(stem + DATA), size)
                                    .items(() -> member(file, stem + DATA)),
                            "/"));
        });
        sizes.keySet().forEach(other -> members.putIfAbsent(other, Item.Unreadable.NO_NUMBERS));
        return new Item.Fields(members, "");
    }

    private static TarArchiveInputStream tar(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        return new TarArchiveInputStream(TextFiles.hasExtension(file, "gz") ? new GZIPInputStream(in) : in);
    }

    private static InputStream member(Path file, String name) throws IOException {
        TarArchiveInputStream tar = tar(file);
        TarArchiveEntry entry = tar.getNextEntry();
        while (entry != null && !entry.getName().equals(name)) {
            entry = tar.getNextEntry();
        }
        return tar;
    }
}
