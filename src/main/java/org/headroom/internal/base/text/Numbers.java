package org.headroom.internal.base.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.internal.base.numeric.Doubles;
import org.hipparchus.complex.Complex;
import tools.jackson.core.io.NumberOutput;

/** Numbers as text, the same in every locale and Java version. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");
    private static final Pattern GROUPED = Pattern.compile("[+-]?\\d{1,3}([_ '\\u00a0\\u202f]\\d{3}){1,6}([.,]\\d+)?");
    private static final Pattern BRACKETS = Pattern.compile("[()]|(?<![\\d.\\s])\\s++|\\s++(?![\\d.])");
    private static final Pattern COMPLEX = Pattern.compile("(?:(.*[^eE])(?=[+-]))?(.+)[ij]");
    private static final int LONGEST = 400;
    private static final int DIGITS = 10;
    private static final Doubles POWERS_OF_TEN = Doubles.generate(23, exponent -> Double.parseDouble("1e" + exponent));

    private Numbers() {}

    /** Rewrites a number as people type it, with a Unicode minus or a decimal comma; empty if it is no number. */
    public static Optional<String> normalize(String text) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        String clean = text.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u00a0', ' ')
                .strip();
        if (GROUPED.matcher(clean).matches()) {
            clean = clean.replaceAll("[_ '\\u202f]", "");
        }
        clean = clean.replace(',', '.');
        return DECIMAL.matcher(clean).matches() && Double.isFinite(Double.parseDouble(clean))
                ? Optional.of(clean)
                : Optional.empty();
    }

    /** The value of what {@link #normalize} accepts, or NaN. */
    public static double parse(String text) {
        return normalize(text).map(Double::parseDouble).orElse(Double.NaN);
    }

    /** Quickly, for a number as programs write it; NaN for anything else, which {@link #parse} may still accept. */
    public static double parseSimple(String text) {
        boolean simple =
                !text.isEmpty() && text.length() < LONGEST && Character.isDigit(text.charAt(text.length() - 1));
        for (int i = 0; simple && i < text.length(); i++) {
            simple = "0123456789.-+eE".indexOf(text.charAt(i)) >= 0;
        }
        try {
            double value = simple ? Double.parseDouble(text) : Double.NaN;
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException notOne) {
            return Double.NaN;
        }
    }

    /** A real or complex number as MATLAB, NumPy or a person writes it, such as {@code (1-2j)}; empty if it is none. */
    public static Optional<Complex> complex(String text) {
        String bare = BRACKETS.matcher(text).replaceAll("");
        if (bare.length() > LONGEST || !(bare.endsWith("i") || bare.endsWith("j"))) {
            return normalize(bare).map(real -> new Complex(Double.parseDouble(real)));
        }
        Matcher parts = COMPLEX.matcher(bare.replace('\u2212', '-').replace("+-", "-"));
        return parts.matches()
                ? Optional.of(new Complex(parts.group(1) == null ? 0 : parse(parts.group(1)), parse(parts.group(2))))
                        .filter(value -> !value.isNaN())
                : Optional.empty();
    }

    /** Exactly, so that {@link #complex} gives the same number back. */
    public static String exact(double re, double im) {
        return exact(re) + (im < 0 ? "-" : "+") + exact(Math.abs(im)) + "j";
    }

    /** For a table: ten significant digits without trailing zeros; empty if the value is not finite. Only the tiny and the huge have an exponent. */
    public static String plain(double value) {
        String text = Double.isFinite(value) ? exact(isWhole(value) ? value : round(value)) : "";
        if (text.indexOf('E') < 0) {
            return text;
        }
        return Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : text.replace(".0E", "E").replace('E', 'e');
    }

    /** The shortest text that reads back as the same finite number. */
    public static String exact(double value) {
        return isWhole(value) ? Long.toString((long) value) : NumberOutput.toString(value, true);
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15;
    }

    private static double round(double value) {
        int shift = DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        if (Math.abs(shift) >= POWERS_OF_TEN.size()) {
            return new BigDecimal(value).round(new MathContext(DIGITS)).doubleValue();
        }
        double scale = POWERS_OF_TEN.get(Math.abs(shift));
        return shift >= 0 ? Math.rint(value * scale) / scale : Math.rint(value / scale) * scale;
    }

    /** For a reader: a fixed number of decimals, or a dash. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : "-";
    }

    /** For a reader: down to the first digit of its interval's half-width, and with at most so many decimals. */
    public static String supported(double value, double halfWidth, int mostDecimals) {
        int decimals = halfWidth > 0 && Double.isFinite(halfWidth)
                ? Math.min(mostDecimals, -(int) Math.floor(Math.log10(halfWidth)))
                : mostDecimals;
        // However wide the interval, a value keeps its first digit.
        return fixed(value, Math.max(decimals, Math.min(0, -(int)
                Math.floor(Math.log10(Math.max(1, Math.abs(value)))))));
    }

    /** A value to the digits that its half-width supports, and at most so many significant digits. */
    public static String supportedDigits(double value, double halfWidth, int mostDigits) {
        double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(halfWidth)) + 1;
        return rounded(value, Double.isNaN(digits) ? mostDigits : (int) Math.max(1, Math.min(mostDigits, digits)));
    }

    /** For a reader: a number of significant digits, or a dash. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean extreme = value != 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7);
        int exponent = rounded.precision() - rounded.scale() - 1;
        return extreme ? rounded.movePointLeft(exponent).toPlainString() + "e" + exponent : rounded.toPlainString();
    }
}
