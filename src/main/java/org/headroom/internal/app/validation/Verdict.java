package org.headroom.internal.app.validation;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The outcome of one expectation.
 *
 * @param verdict on the claim, in a word or two
 * @param detail where it holds or is undecided; empty if the verdict says it all
 * @param asRecorded whether the measurement is the recorded one; a claim can fail and still be as recorded
 * @param regression whether its bound was set after the run
 */
public record Verdict(
        String claim,
        String measured,
        String verdict,
        String detail,
        String recorded,
        boolean asRecorded,
        boolean regression) {
    private static final String ROW = "%-11s %-52s %-23s %s";
    public static final String HEADER = ROW.formatted("verdict", "claim", "measured", "as recorded");

    /** Such as "3 hold, 1 fails". */
    public static String tally(List<Verdict> verdicts) {
        return Stream.of("holds", "in part", "fails", "undecided")
                .map(word -> Map.entry(
                        word,
                        verdicts.stream()
                                .filter(one -> one.verdict.equals(word))
                                .count()))
                .filter(count -> count.getValue() > 0)
                .map(count -> count.getValue() + " "
                        + (count.getValue() == 1
                                ? count.getKey()
                                : count.getKey().replaceFirst("s$", "")))
                .collect(Collectors.joining(", "));
    }

    /** This verdict's rows of a table that is 100 columns wide. */
    public List<String> lines() {
        List<String> claims = Stream.of(claim, detail.isEmpty() ? "" : "-> " + detail)
                .flatMap(text -> wrapped(text, 52).stream())
                .toList();
        List<String> values = Stream.of(measured, asRecorded ? "" : "expected " + recorded)
                .flatMap(text -> wrapped(text, 23).stream())
                .toList();
        return IntStream.range(0, Math.max(claims.size(), values.size()))
                .mapToObj(i -> ROW.formatted(
                                i == 0 ? verdict : "",
                                i < claims.size() ? claims.get(i) : "",
                                i < values.size() ? values.get(i) : "",
                                i > 0 ? "" : asRecorded ? "yes" : "NO")
                        .stripTrailing())
                .toList();
    }

    private static List<String> wrapped(String text, int width) {
        return Pattern.compile("\\S.{0," + (width - 1) + "}(?=\\s|$)|\\S{" + width + "}")
                .matcher(text)
                .results()
                .map(line -> line.group().strip())
                .toList();
    }
}
