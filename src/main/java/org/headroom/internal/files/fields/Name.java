package org.headroom.internal.files.fields;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.text.Names;

/**
 * A column's header or a variable's name, taken apart into quantity, port and unit.
 *
 * <p>A unit stands in brackets or at the end; dB, dBm, mW, deg and rad may stand anywhere. A realization, snapshot,
 * trial or run is the drop if its values repeat. S11, S22, S12, reflected, DC and drain never name an amplifier's
 * curve.
 *
 * @param text as written; empty if there is none
 * @param words those without the unit; empty if it names nothing, as a program's default does not
 * @param isKnown whether every word has a meaning
 */
public record Name(String text, String words, Optional<Unit> unit, Set<Term> terms, boolean isKnown) {
    public static final Name NONE = nameless("", Optional.empty());

    private static final int LONGEST = 200;
    private static final Pattern BRACKETED = Pattern.compile("[(\\[](?:in )?([^()\\[\\]]+)[)\\]]");
    private static final Pattern TRAILING =
            Pattern.compile("(?i)(?:[\\s_.,:/-]+|(?<=in|out|put|power|loss|gain|phase|pl|21))([\\p{L}\u00b0%]+)$");
    /** Symbols that are no words, and so are units wherever they stand. */
    private static final Pattern ANYWHERE =
            Pattern.compile("(?i)(?<![\\p{L}\\d])(db[mw]?|[mu]w|deg|rad)(?![\\p{L}\\d])");

    private static final Pattern DEFAULT_NAME = Pattern.compile("(var|v|col|column|unnamed|arr|f) ?\\d+( \\d+)?");
    private static final Set<Term> QUANTITIES = EnumSet.range(Term.SAMPLE_RATE, Term.AMPLITUDE);
    private static final Set<Term> PORTS = EnumSet.range(Term.REFLECTED, Term.THROUGH);
    private static final Set<Term> COUNTERS = EnumSet.range(Term.POINT, Term.INDEX);

    static Name nameless(String text, Optional<Unit> unit) {
        return new Name(text, "", unit, Set.of(), true);
    }

    public static Name of(String written) {
        String text = written.length() > LONGEST ? written.substring(0, LONGEST) : written;
        Optional<Unit> alone = Unit.named(text.replaceFirst("^#", ""));
        if (alone.isPresent()) {
            return nameless(text, alone);
        }
        // MATLAB turns "Pin (dBm)" into Pin_dBm_.
        String bare = text.replaceFirst("_+$", "");
        for (Pattern pattern : List.of(BRACKETED, TRAILING, ANYWHERE)) {
            Matcher found = pattern.matcher(bare);
            for (int from = 0; from < bare.length() && found.find(from); from = found.start() + 1) {
                Optional<Unit> unit = unitAt(found, bare);
                if (unit.isPresent()) {
                    return of(
                            text,
                            Names.words(bare.substring(0, found.start()) + " " + bare.substring(found.end())),
                            unit);
                }
            }
        }
        String words = Names.words(text);
        return of(text, DEFAULT_NAME.matcher(words).matches() ? "" : words, Optional.empty());
    }

    private static Optional<Unit> unitAt(Matcher found, String name) {
        String symbol = found.group(1);
        if (found.group().matches("[(\\[].*")) {
            // A unit that is plainly one, but unknown, must not pass for a remark.
            return Unit.named(symbol)
                    .or(() -> Optional.of(new Unit(symbol, Unit.Kind.OTHER, 0))
                            .filter(unused -> symbol.matches("(?i)db\\S+|\\S[wv]")));
        }
        // A last letter alone is more often a label, as in "site A", and "at 3 GHz" is a condition.
        boolean afterNumber = name.substring(0, found.start()).matches(".*\\d");
        return Unit.named(symbol)
                .filter(unit -> !unit.symbol().matches("[As]") && !(afterNumber && unit.kind() == Unit.Kind.FREQUENCY));
    }

    public static Name of(String text, String words, Optional<Unit> unit) {
        String joined = words.replaceAll("\\bs (\\d) (\\d)\\b", "s$1$2")
                .replaceAll("\\bsamp\\w* ?(rate|freq\\w*)", "samplerate");
        joined = unit.filter(Unit::isAngle).isPresent() ? joined : joined.replace("in phase", "inphase");
        Set<Term> terms = EnumSet.noneOf(Term.class);
        boolean known = true;
        // Po and Pi would hide in too many other words to be pieces of them.
        String spelt = joined.replaceAll("\\b([pv]) ?o\\b", "$1out").replaceAll("\\b([pv]) ?i\\b", "$1in");
        for (String word : spelt.isEmpty() ? List.<String>of() : List.of(spelt.split(" ", -1))) {
            known &= Term.addMeanings(word, terms);
        }
        if (text.matches(".*\\|.+\\|.*")) {
            terms.add(Term.MAGNITUDE);
        }
        return new Name(text, joined, unit, terms, known);
    }

    /** With what a second row of the header adds. */
    Name with(String below) {
        Name lower = of(below);
        return of(text, lower.isKnown ? (words + " " + lower.words).strip() : words, unit.or(lower::unit));
    }

    public boolean isEmpty() {
        return words.isEmpty();
    }

    public boolean has(Term... any) {
        return Stream.of(any).anyMatch(terms::contains);
    }

    /** From its words, or else from its unit. */
    public Optional<Term> quantity() {
        Optional<Term> ofUnit = unit.flatMap(Name::measuredIn);
        return QUANTITIES.stream()
                .filter(term -> terms.contains(term) || (term == Term.PHASE && ofUnit.equals(Optional.of(term))))
                .findFirst()
                .or(() -> ofUnit);
    }

    private static Optional<Term> measuredIn(Unit unit) {
        return Optional.ofNullable(
                switch (unit.kind()) {
                    case LEVEL, POWER -> Term.POWER;
                    case VOLTAGE -> Term.AMPLITUDE;
                    case DEGREES, RADIANS -> Term.PHASE;
                    case FREQUENCY -> Term.FREQUENCY;
                    case TIME -> Term.TIME;
                    case LENGTH, DENSITY -> Term.OTHER;
                    case DECIBELS, RATIO, OTHER -> null;
                });
    }

    public boolean measures(Term wanted) {
        return quantity().equals(Optional.of(wanted));
    }

    public boolean isAt(Term port) {
        return PORTS.stream().filter(terms::contains).findFirst().equals(Optional.of(port));
    }

    public boolean hasPort() {
        return !Collections.disjoint(terms, PORTS);
    }

    /** Whether it says what it is and nothing more. */
    public boolean isPlain() {
        return isKnown
                && !has(Term.QUALIFIER, Term.MAGNITUDE, Term.CARTESIAN)
                && !(has(Term.INPUT) && has(Term.OUTPUT));
    }

    /** What it counts, if that is all that it does. */
    public Optional<Term> counter() {
        return COUNTERS.stream()
                .filter(terms::contains)
                .findFirst()
                .filter(unused -> isKnown && quantity().isEmpty() && unit.isEmpty());
    }

    /** Whether a user means this by a name, given with or without the unit. */
    public boolean isCalled(String typed) {
        String plain = Names.simplify(typed);
        return !plain.isEmpty()
                && Stream.of(text, words, words.replaceFirst(" in$", ""))
                        .map(Names::simplify)
                        .anyMatch(plain::equals);
    }
}
