package org.headroom.internal.base.io;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;

/**
 * A unit that a header, a cell or a config's value may name.
 *
 * @param decade the power of ten that takes a value to its kind's plain unit: watts, hertz, seconds, metres or volts
 */
public record Unit(String symbol, Kind kind, int decade) {
    /** What a unit measures. */
    public enum Kind {
        DECIBELS,
        LEVEL,
        DENSITY,
        POWER,
        VOLTAGE,
        DEGREES,
        RADIANS,
        FREQUENCY,
        TIME,
        LENGTH,
        RATIO,
        OTHER
    }

    /** A number as it was written, and the unit after it. */
    public record Quantity(BigDecimal number, Optional<Unit> unit) {}

    private static final Pattern QUANTITY = Pattern.compile("(.*[\\d.])\\s*+([\\p{L}\u00b0%][\\p{L}/]*+)");
    private static final Map<String, Unit> KNOWN = new HashMap<>();

    static {
        add(Kind.DECIBELS, 0, "dB", "decibel", "decibels");
        add(Kind.LEVEL, -3, "dBm", "dBmW");
        add(Kind.LEVEL, 0, "dBW");
        add(Kind.DENSITY, -3, "dBm/Hz");
        add(Kind.DENSITY, 0, "dBW/Hz");
        add(Kind.POWER, 0, "W", "watt", "watts");
        add(Kind.POWER, -3, "mW", "milliwatts");
        add(Kind.POWER, -6, "uW");
        add(Kind.POWER, -9, "nW");
        add(Kind.POWER, 3, "kW");
        add(Kind.VOLTAGE, 0, "V", "volts", "Vrms", "Vpk", "Vpp", "amplitude");
        add(Kind.VOLTAGE, -3, "mV");
        add(Kind.VOLTAGE, -6, "uV");
        add(Kind.DEGREES, 0, "deg", "degs", "degree", "degrees", "\u00b0", "\u00ba");
        add(Kind.RADIANS, 0, "rad", "rads", "radian", "radians");
        add(Kind.FREQUENCY, 0, "Hz");
        add(Kind.FREQUENCY, 3, "kHz");
        add(Kind.FREQUENCY, 6, "MHz");
        add(Kind.FREQUENCY, 9, "GHz");
        add(Kind.TIME, 0, "s");
        add(Kind.TIME, -3, "ms");
        add(Kind.TIME, -6, "us");
        add(Kind.TIME, -9, "ns");
        add(Kind.TIME, -12, "ps");
        add(Kind.LENGTH, 0, "m", "metres", "meters");
        add(Kind.LENGTH, 3, "km");
        add(Kind.LENGTH, -2, "cm");
        add(Kind.LENGTH, -3, "mm");
        add(Kind.RATIO, 0, "linear", "lin", "ratio", "W/W", "V/V");
        add(
                Kind.OTHER,
                0,
                "%",
                "A",
                "mA",
                "ft",
                "dBc",
                "dBi",
                "dBFS",
                "dBV",
                "dBmV",
                "dBuV",
                "Np",
                "mrad",
                "deg/dB",
                "\u00b0/dB");
    }

    private static void add(Kind kind, int decade, String... symbols) {
        for (String symbol : symbols) {
            KNOWN.put(symbol.toLowerCase(Locale.ROOT), new Unit(symbol, kind, decade));
        }
    }

    /** In any case, with or without brackets. */
    public static Optional<Unit> named(String text) {
        return Optional.ofNullable(KNOWN.get(text.replaceAll("[\\s()\\[\\]]", "")
                .replaceAll("[\u00b5\u03bc]", "u")
                .toLowerCase(Locale.ROOT)));
    }

    /** One that is known to exist. */
    public static Unit of(String symbol) {
        return named(symbol).orElseThrow();
    }

    /** A number with or without a known unit, such as {@code 15 kHz}; empty if the text is anything else. */
    public static Optional<Quantity> quantity(String text) {
        Optional<String> plain = Numbers.normalize(text);
        if (plain.isPresent() || text.length() > 100) {
            return plain.map(number -> new Quantity(new BigDecimal(number), Optional.empty()));
        }
        Matcher parts = QUANTITY.matcher(text.strip());
        return parts.matches()
                ? named(parts.group(2))
                        .flatMap(unit -> Numbers.normalize(parts.group(1))
                                .map(number -> new Quantity(new BigDecimal(number), Optional.of(unit))))
                : Optional.empty();
    }

    public boolean isAngle() {
        return kind == Kind.DEGREES || kind == Kind.RADIANS;
    }

    /** Whether both are one unit, however they are spelled. */
    public boolean sameAs(Unit other) {
        return kind == other.kind && decade == other.decade;
    }

    /** A value of this unit in another, exactly where that is possible; empty if there is no such conversion. */
    public Optional<BigDecimal> convert(BigDecimal value, Unit to) {
        if (kind == to.kind && kind != Kind.OTHER) {
            return Optional.of(
                    kind == Kind.LEVEL || kind == Kind.DENSITY
                            ? value.add(BigDecimal.valueOf(10L * (decade - to.decade)))
                            : value.scaleByPowerOfTen(decade - to.decade));
        }
        double converted = Double.NaN;
        if (kind == Kind.POWER && to.kind == Kind.LEVEL) {
            converted = Units.db(value.scaleByPowerOfTen(decade - to.decade).doubleValue());
        } else if (kind == Kind.RADIANS && to.kind == Kind.DEGREES) {
            converted = Math.toDegrees(value.doubleValue());
        }
        return Double.isFinite(converted) ? Optional.of(BigDecimal.valueOf(converted)) : Optional.empty();
    }
}
