package org.headroom.internal.config;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.internal.io.TextFiles;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Numbers;
import org.headroom.internal.run.Shard;
import org.headroom.internal.study.Study;

/**
 * A hash of everything that decides a study's sums, short of the number of trials. Data files count by their contents.
 * Keys at their default are left out, so that adding a key in a later release changes no stored fingerprint.
 */
public final class Fingerprint {
    private final MessageDigest digest = sha256();
    private final Map<Path, String> files = new HashMap<>();

    private Fingerprint() {}

    static long of(Map<Key, Object> values, Map<String, Object> sweep, Study study) {
        Map<String, Object> relevant = new TreeMap<>();
        values.forEach((key, value) -> {
            if (!key.isCosmetic() && key != Key.TRIALS && !key.defaultValue().equals(Optional.of(value))) {
                relevant.put(key.path, value);
            }
        });
        return hash(List.of(
                relevant,
                sweep.entrySet().stream()
                        .map(axis -> List.of(axis.getKey(), axis.getValue()))
                        .toList(),
                study.point(0).budget().trials() > 0));
    }

    /** For a study with plug-ins, whose code can change unseen: its saved work is never taken up again. */
    static long unique() {
        return java.util.UUID.randomUUID().getLeastSignificantBits();
    }

    /** A shard's work is its own, and its range of trials moves when the trials change. */
    public static long ofShard(ResolvedStudy resolved, Shard shard) {
        return shard.equals(Shard.WHOLE)
                ? resolved.fingerprint()
                : hash(List.of(
                        resolved.fingerprint(),
                        shard.toString(),
                        resolved.study().point(0).budget().trials()));
    }

    private static long hash(Object tree) {
        Fingerprint fingerprint = new Fingerprint();
        fingerprint.add(tree);
        return ByteBuffer.wrap(fingerprint.digest.digest()).getLong();
    }

    private void add(Object value) {
        if (value instanceof Map<?, ?> map) {
            add(map.entrySet().stream()
                    .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
                    .map(entry -> List.of(entry.getKey(), entry.getValue()))
                    .toList());
        } else if (value instanceof List<?> items) {
            add("list of " + items.size());
            items.forEach(this::add);
        } else if (value instanceof Doubles numbers) {
            add(numbers.stream().boxed().toList());
        } else {
            String text = value instanceof Path file
                    ? files.computeIfAbsent(file, Fingerprint::contents)
                    : value instanceof Double number ? Numbers.exact(number) : value.toString();
            digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
        }
    }

    private static String contents(Path file) {
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), sha256())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
    }
}
