package org.headroom.internal.files.fields;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Names;
import org.headroom.internal.base.text.Numbers;

/** Joins complex numbers whose parts are stored apart, under names that differ only in the part. */
public final class Parts {
    private static final List<String> REAL = List.of("real", "re", "inphase", "i");
    private static final List<String> IMAGINARY = List.of("imaginary", "imag", "im", "quadrature", "q");
    private static final List<String> MAGNITUDE = List.of("magnitude", "mag", "abs", "amplitude", "amp");
    private static final List<String> ANGLE = List.of("phase", "angle", "ang", "arg");
    private static final Pattern PART = Pattern.compile("(?i).*(re|im|[riq]$|^[iq]|phase|quad|mag|abs|amp|ang|arg).*");

    private Parts() {}

    static boolean mayBeOne(String name) {
        return PART.matcher(name).matches();
    }

    /** With each pair of a real and an imaginary part as one field. */
    static List<Field> cartesian(List<Field> fields) {
        List<Field> joined = join(fields, REAL, IMAGINARY, field -> field.name().words(), Cartesian::new);
        // With a unit, Pr and Pi are the reflected and the incident power.
        return join(
                joined,
                List.of("r"),
                List.of("i"),
                field -> field.name().unit().isEmpty() ? field.name().words() : "",
                Cartesian::new);
    }

    /** Joins each magnitude and its angle into a complex field. */
    static List<Field> polar(List<Field> fields) {
        return join(
                fields,
                MAGNITUDE,
                ANGLE,
                field -> field.name().words()
                        + field.name()
                                .unit()
                                .filter(unit -> unit.symbol().equals("amplitude"))
                                .map(unit -> " amplitude")
                                .orElse(""),
                Polar::new);
    }

    @FunctionalInterface
    private interface Joiner {
        Field join(Name whole, Field first, Field second);
    }

    private static List<Field> join(
            List<Field> fields,
            List<String> firsts,
            List<String> seconds,
            Function<Field, String> words,
            Joiner joiner) {
        Map<String, Field> bySecondsStem = new HashMap<>();
        List<Field> real = fields.stream()
                .filter(field -> field.isNumeric() && !field.isComplex())
                .toList();
        real.forEach(field -> stems(words.apply(field), seconds)
                .forEach(stem -> bySecondsStem.putIfAbsent(Names.simplify(stem), field)));
        List<Field> joined = new ArrayList<>(fields);
        for (Field first : real) {
            for (String stem : stems(words.apply(first), firsts)) {
                Field second = bySecondsStem.get(Names.simplify(stem));
                if (second != null
                        && !second.equals(first)
                        && second.shape().equals(first.shape())
                        && joined.contains(first)
                        && joined.remove(second)) {
                    joined.set(
                            joined.indexOf(first), joiner.join(Name.of(stem, stem, Optional.empty()), first, second));
                }
            }
        }
        return joined;
    }

    /** What is left of a name without each part that starts or ends one of its words. */
    private static List<String> stems(String words, List<String> parts) {
        List<String> stems = new ArrayList<>();
        for (String part : parts) {
            for (int at = words.indexOf(part); at >= 0; at = words.indexOf(part, at + 1)) {
                int end = at + part.length();
                if (at == 0 || words.charAt(at - 1) == ' ' || end == words.length() || words.charAt(end) == ' ') {
                    stems.add(Names.words(words.substring(0, at) + " " + words.substring(end)));
                }
            }
        }
        return stems;
    }

    private abstract static class Pair extends Field {
        final Field first;
        final Field second;

        Pair(Name whole, Field first, Field second) {
            super(whole, first.shape(), List.of(first, second));
            this.first = first;
            this.second = second;
        }

        @Override
        public boolean isComplex() {
            return true;
        }

        @Override
        public String text(int index) {
            return first.text(index) + ", " + second.text(index);
        }

        @Override
        public String place(int index) {
            return first.place(index);
        }
    }

    /** A real and an imaginary part. */
    public static final class Cartesian extends Pair {
        public Cartesian(Name whole, Field re, Field im) {
            super(whole, re, im);
        }

        @Override
        public double re(int index) {
            return first.re(index);
        }

        @Override
        public double im(int index) {
            return second.re(index);
        }

        @Override
        public Optional<Unit> unit(int index, String what) {
            Optional<Unit> unit = first.unit(index, what);
            Optional<Unit> other = second.unit(index, what);
            if (unit.isPresent() && other.isPresent() && !unit.get().sameAs(other.get())) {
                throw new InputException(place(index) + ": the parts of " + what + " are in "
                        + unit.get().symbol() + " and in " + other.get().symbol() + ". Give both in one unit.");
            }
            return unit.or(() -> other);
        }

        @Override
        public String label() {
            return first.label() + " + j " + second.label();
        }
    }

    /** A magnitude, plain or in dB, and an angle, which without a unit must fit radians. */
    private static final class Polar extends Pair {
        private final boolean decibels;
        private final boolean degrees;

        Polar(Name whole, Field magnitude, Field angle) {
            super(whole, magnitude, angle);
            decibels = magnitude
                    .name()
                    .unit()
                    .filter(unit -> unit.kind() == Unit.Kind.DECIBELS)
                    .isPresent();
            degrees = angle.name()
                    .unit()
                    .filter(unit -> unit.kind() == Unit.Kind.DEGREES)
                    .isPresent();
        }

        private double magnitude(int index) {
            if (!decibels && first.re(index) < 0) {
                throw new InputException(
                        place(index) + ": a negative magnitude may be in dB. If so, end its name in _db.");
            }
            return decibels ? Units.ratio(first.re(index) / 2) : first.re(index);
        }

        private double angle(int index) {
            if (second.name().unit().isEmpty() && Math.abs(second.re(index)) > 6.3) {
                throw new InputException(second.place(index) + ": an angle of " + Numbers.rounded(second.re(index), 3)
                        + " could be in degrees, or unwrapped. End its name in _deg or _rad.");
            }
            return degrees ? Math.toRadians(second.re(index)) : second.re(index);
        }

        @Override
        public double re(int index) {
            return magnitude(index) * Math.cos(angle(index));
        }

        @Override
        public double im(int index) {
            return magnitude(index) * Math.sin(angle(index));
        }

        @Override
        public String label() {
            return first.label() + (decibels ? " in dB" : "") + " at the angle " + second.label()
                    + (degrees ? " in deg" : " in rad");
        }
    }
}
