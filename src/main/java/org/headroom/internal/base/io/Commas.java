package org.headroom.internal.base.io;

import java.util.List;
import java.util.regex.Pattern;

/** Notices a list whose commas may not all separate values, as in {@code [0,5, 1,0]} and {@code [600, 1,200]}. */
final class Commas {
    private static final Pattern COMMENT_OR_UNIT = Pattern.compile("#.*|(?<=\\d)[ \\t]*+\\p{L}++(?![-+\\d])");
    private static final Pattern NUMERIC = Pattern.compile("[-+\u2212\\d.eE,;\\s]*+");
    private static final Pattern ONE_NUMBER =
            Pattern.compile("[-+\u2212]?\\d++(,\\d++([eE][-+]?\\d++)?|(,\\d{3}){2,6})");
    private static final Pattern SHORT_FRACTION = Pattern.compile(".*,\\d\\d?");
    private static final Pattern LEADING_ZERO = Pattern.compile("\\d,0\\d");

    private Commas() {}

    /** {@code written} is what stands between the list's brackets. */
    static void requireClear(Node list, String key, String written) {
        String bare = COMMENT_OR_UNIT.matcher(written).replaceAll("").strip();
        if (NUMERIC.matcher(bare).matches() && (LEADING_ZERO.matcher(bare).find() || isMixed(bare))) {
            throw list.with("[" + written + "]")
                    .error(
                            key,
                            "a comma with no space after it could be a decimal comma, group thousands, or separate values. Write fractions with a point and thousands without a comma, and put a space after each comma that separates.");
        }
    }

    /** A comma at the end of a line says nothing of how its writer spaces them. */
    private static boolean isMixed(String bare) {
        List<String> groups = List.of(bare.split("[,;]\\s++|;|\\s++"));
        List<String> joined =
                groups.stream().filter(group -> group.matches(".*\\d,\\d.*")).toList();
        return bare.replaceAll(",[ \\t]*+\\n\\s*+", ",").matches("(?s).*[;\\s].*")
                && !joined.isEmpty()
                && joined.stream().allMatch(ONE_NUMBER.asMatchPredicate())
                // [100,110; 120,130] is how MATLAB's matrices are typed.
                && (!bare.contains(";") || joined.stream().allMatch(SHORT_FRACTION.asMatchPredicate()));
    }
}
