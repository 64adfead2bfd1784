package org.headroom.internal.signal.modulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.jspecify.annotations.Nullable;

/**
 * The symbol alphabets, all of unit mean power.
 *
 * <p>32-, 128- and 512-QAM are crosses. APSK has rings of 4+12 (radii 1 : 2.85) or 4+12+16 points (1 : 2.84 : 5.27).
 */
public enum Modulation {
    BPSK("bpsk", () -> Constellation.psk(2)),
    QPSK("qpsk", () -> Constellation.qam(4)),
    PSK8("8psk", () -> Constellation.psk(8)),
    PSK16("16psk", () -> Constellation.psk(16)),
    PSK32("32psk", () -> Constellation.psk(32)),
    PSK64("64psk", () -> Constellation.psk(64)),
    QAM16("16qam", () -> Constellation.qam(16)),
    QAM32("32qam", () -> Constellation.qam(32)),
    QAM64("64qam", () -> Constellation.qam(64)),
    QAM128("128qam", () -> Constellation.qam(128)),
    QAM256("256qam", () -> Constellation.qam(256)),
    QAM512("512qam", () -> Constellation.qam(512)),
    QAM1024("1024qam", () -> Constellation.qam(1024)),
    APSK16("16apsk", Constellation::apsk16),
    APSK32("32apsk", Constellation::apsk32),
    GAUSSIAN("gaussian", null);

    private static final Map<List<Object>, Double> MOMENTS = new ConcurrentHashMap<>();

    private static final Map<Modulation, Constellation> BUILT = new ConcurrentHashMap<>();

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // The suppliers hold no state.
    private final @Nullable Supplier<Constellation> points;

    Modulation(String label, @Nullable Supplier<Constellation> points) {
        this.label = label;
        this.points = points;
    }

    public static Modulation named(String label) {
        return Arrays.stream(values())
                .filter(value -> value.label.equals(label))
                .findFirst()
                .orElseThrow();
    }

    /** The name in a config. */
    public String label() {
        return label;
    }

    /** E|s|^(2·order): 1 for PSK, and order! for Gaussian symbols. */
    public double powerMoment(int order) {
        return MOMENTS.computeIfAbsent(
                List.of(this, order),
                key -> constellation()
                        .map(points -> Doubles.generate(
                                                points.size(),
                                                i -> Math.pow(Units.squared(points.re(i), points.im(i)), order))
                                        .sum()
                                / points.size())
                        .orElseGet(() ->
                                IntStream.rangeClosed(1, order).asDoubleStream().reduce(1, (a, b) -> a * b)));
    }

    /** The points; Gaussian symbols have none. */
    public Optional<Constellation> constellation() {
        return Optional.ofNullable(points).map(build -> BUILT.computeIfAbsent(this, key -> build.get()));
    }

    /** The largest EVM that 3GPP TS 38.104 allows a base station, in percent; NaN where none is set here. */
    public double evmLimitPercent() {
        return switch (this) {
            case QPSK -> 17.5;
            case QAM16 -> 12.5;
            case QAM64 -> 8;
            case QAM256 -> 3.5;
            default -> Double.NaN;
        };
    }
}
