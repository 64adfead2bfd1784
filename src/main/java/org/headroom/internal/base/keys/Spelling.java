package org.headroom.internal.base.keys;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.text.Names;

/** Suggests what a user meant. */
public final class Spelling {
    private Spelling() {}

    /** A sentence that offers the nearest name, or else {@code otherwise}. */
    public static String suggest(String typed, Collection<String> names, String otherwise) {
        String plain = Names.simplify(Node.shorten(typed));
        return names.stream()
                .min(Comparator.comparingInt(name -> score(plain, name)))
                .filter(name -> score(plain, name) <= Math.max(2, plain.length() / 3))
                .map(name -> "Did you mean " + name + "?")
                .orElse(otherwise);
    }

    /** A name that only lacks its unit or its section counts as one edit away. */
    private static int score(String typed, String name) {
        String plain = Names.simplify(name);
        int edits = distance(typed, plain);
        boolean part =
                typed.length() >= 3 && (plain.startsWith(typed) || plain.endsWith(typed) || typed.endsWith(plain));
        return part ? Math.min(edits, 2) : edits;
    }

    /** Levenshtein's distance. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int substitution = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(substitution, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
