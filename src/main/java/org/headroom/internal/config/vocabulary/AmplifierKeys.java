package org.headroom.internal.config.vocabulary;

import static org.headroom.internal.base.keys.ValueType.choice;
import static org.headroom.internal.base.keys.ValueType.file;
import static org.headroom.internal.base.keys.ValueType.number;
import static org.headroom.internal.base.keys.ValueType.text;

import java.util.ArrayList;
import java.util.List;
import org.headroom.internal.base.keys.Key;

/** The keys of the {@code amplifier} section. */
public final class AmplifierKeys {
    static final List<Key> ALL = new ArrayList<>();

    public static final Key AMPLIFIER = Key.add(
            ALL,
            "amplifier.model",
            choice("soft-limiter", "rapp", "ideal", "saleh", "polynomial", "memory-polynomial", "table", "fitted"),
            "",
            "By default soft-limiter, or what amplifier.file holds.");
    public static final Key SATURATION = Key.add(
            ALL,
            "amplifier.saturation_dbm",
            number(-100, 150),
            "",
            "P_max of one amplifier; by default 20, or a table's highest output.");
    public static final Key SPREAD = Key.add(
            ALL,
            "amplifier.saturation_spread_db",
            number(0, 20),
            "0",
            "The standard deviation of P_max between antennas.");
    public static final Key SMOOTHNESS = Key.add(ALL, "amplifier.smoothness", number(0.1, 1000), "2", "Rapp's p.");
    public static final Key AM_PM =
            Key.add(ALL, "amplifier.am_pm_deg", number(-360, 360), "0", "Rapp's phase shift far into saturation.");
    public static final Key AM_PM_KNEE = Key.add(
            ALL,
            "amplifier.am_pm_knee",
            number(1e-3, 1e3),
            "1",
            "The input amplitude, over saturation, that gives half of that shift.");
    public static final Key AM_PM_EXPONENT =
            Key.add(ALL, "amplifier.am_pm_exponent", number(0.1, 100), "2", "How sharply the phase shift sets in.");
    public static final Key BETA_A =
            Key.add(ALL, "amplifier.beta_a", number(1e-6, 1e6), "1.1517", "Saleh's amplitude compression.");
    public static final Key ALPHA_PHI =
            Key.add(ALL, "amplifier.alpha_phi", number(-1e6, 1e6), "4.0033", "Saleh's phase slope, in radians.");
    public static final Key BETA_PHI =
            Key.add(ALL, "amplifier.beta_phi", number(1e-6, 1e6), "9.104", "Saleh's phase compression.");
    public static final Key COEFFICIENTS = Key.add(
            ALL,
            "amplifier.coefficients",
            Coefficients.TYPE,
            "",
            "Complex coefficients of the orders 1, 3, 5, ...; with memory, a list per tap.");
    public static final Key MAX_INPUT = Key.add(
            ALL,
            "amplifier.max_input",
            number(1e-12, 1e12),
            "",
            "The input amplitude beyond which a polynomial's output holds; by default its first peak.");
    public static final Key SAMPLE_RATE = Key.add(
            ALL,
            "amplifier.sample_rate_hz",
            number(1e-3, 1e15),
            "",
            "The rate at which a memory polynomial's taps are spaced.");
    public static final Key AMPLIFIER_FILE =
            Key.add(ALL, "amplifier.file", file(), "", "A table as text or arrays, or a file from fit-amplifier.");
    public static final Key AMPLIFIER_VARIABLE = Key.add(
            ALL,
            "amplifier.variable",
            text(),
            "",
            "The matrix, struct or group that holds the table in an array file.");
    public static final Key INPUT_COLUMN =
            Key.add(ALL, "amplifier.input_column", text(), "", "The name or number of the table's input level.");
    public static final Key OUTPUT_COLUMN =
            Key.add(ALL, "amplifier.output_column", text(), "", "The name or number of its output level.");
    public static final Key GAIN_COLUMN = Key.add(
            ALL, "amplifier.gain_column", text(), "", "The name or number of its gain, in place of the output.");
    public static final Key PHASE_COLUMN =
            Key.add(ALL, "amplifier.phase_column", text(), "", "The name or number of its phase, or none.");
    public static final Key POWER_UNIT = Key.add(
            ALL,
            "amplifier.power_unit",
            choice("dbm", "dbw", "w", "mw", "amplitude"),
            "",
            "The unit of levels for which the table names none.");
    public static final Key GAIN_UNIT = Key.add(
            ALL,
            "amplifier.gain_unit",
            choice("db", "magnitude", "power-ratio"),
            "",
            "The unit of a gain for which the table names none.");
    public static final Key PHASE_UNIT = Key.add(
            ALL,
            "amplifier.phase_unit",
            choice("deg", "rad"),
            "",
            "The unit of a phase for which the table names none.");

    private AmplifierKeys() {}
}
