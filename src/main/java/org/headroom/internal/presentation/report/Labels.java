package org.headroom.internal.presentation.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.config.vocabulary.Catalog;

/** Names of keys, columns and their values as a figure shows them. */
final class Labels {
    private static final Map<String, String> AXES = Map.ofEntries(
            Map.entry("ibo_db", "IBO (dB)"),
            Map.entry("median_ibo_db", "IBO (dB)"),
            Map.entry("ebn0_db", "Eb/N0 (dB)"),
            Map.entry("antennas", "Antennas M"),
            Map.entry("variant", ""),
            Map.entry("allocator", ""),
            Map.entry("users", "Users K"),
            Map.entry("csi_error", "CSI error \u03b4"),
            Map.entry("amplifier.smoothness", "Rapp smoothness p"),
            Map.entry("cyclic_prefix", "Cyclic prefix (samples)"),
            Map.entry("max_share", "Largest share of the power"),
            Map.entry("amplifier.model", "Amplifier"),
            Map.entry("channel.model", "Channel"),
            Map.entry("schedule.groups", "Groups"),
            Map.entry("emissions.min_aclr_db", "ACLR limit (dB)"),
            Map.entry("csi_error.doppler_hz", "Doppler shift (Hz)"),
            Map.entry("csi_error.delay_ms", "Age of the estimate (ms)"));

    private static final Map<String, String> UNITS = Map.of(
            "db", "dB", "dbm", "dBm", "hz", "Hz", "ghz", "GHz", "m", "m", "ns", "ns", "deg", "degrees", "w", "W", "bps",
            "bit/s", "percent", "%");

    private static final Set<String> ACRONYMS = Set.of(
            "sdr", "sndr", "snr", "ibo", "ber", "ser", "evm", "aclr", "papr", "fft", "csi", "dac", "cnc", "mcnc", "mcs",
            "ofdm");

    private static final Map<String, String> MODELS = Map.of(
            "soft-limiter", "soft limiter",
            "rapp", "Rapp",
            "saleh", "Saleh",
            "ideal", "ideal amplifier",
            "memory-polynomial", "memory polynomial");

    /** How a key's value reads, with # in its place. */
    private static final Map<String, String> PHRASES = Map.ofEntries(
            Map.entry("antennas", "M = #"),
            Map.entry("users", "K = #"),
            Map.entry("subcarriers", "# subcarriers"),
            Map.entry("csi_error", "\u03b4 = #"),
            Map.entry("ebn0_db", "Eb/N0 # dB"),
            Map.entry("dac_bits", "#-bit DACs"),
            Map.entry("amplifier.smoothness", "p = #"),
            Map.entry("amplifier.am_pm_deg", "AM/PM #\u00b0"),
            Map.entry("amplifier.file", "#"),
            Map.entry("channel.file", "#"),
            Map.entry("channel.taps", "# taps"),
            Map.entry("channel.angles_deg", "#\u00b0"),
            Map.entry("channel.carrier_ghz", "# GHz"),
            Map.entry("channel.delay_spread_ns", "# ns"),
            Map.entry("receiver.gain", "# gain"),
            Map.entry("receiver.channel", "# channel"),
            Map.entry("rate", "# rate"),
            Map.entry("schedule.groups", "# groups"),
            Map.entry("emissions.min_aclr_db", "ACLR limit # dB"),
            Map.entry("waveform", "#"),
            Map.entry("csi_error.doppler_hz", "Doppler # Hz"),
            Map.entry("csi_error.delay_ms", "# ms old"),
            Map.entry("receiver.iterations", "# iterations"),
            Map.entry("receiver.cancellation", "#"),
            Map.entry("predistortion", "# predistortion"),
            Map.entry("predistortion.taps", "# taps"),
            Map.entry("normalization", "# normalisation"));

    /** Their values need no name, and a user's own stay as they were typed. */
    private static final Set<String> VERBATIM = Set.of("allocator", "run", "variant", "objective", "own_stage");

    private Labels() {}

    /** Such as {@code Path loss (dB)}. */
    static String axis(String column) {
        String key = column.replaceFirst("^swept_", "");
        Matcher perUser = Pattern.compile("(.*)\\.(\\d+)").matcher(key);
        String name = perUser.matches() ? name(perUser.group(1)) + " of user " + perUser.group(2) : name(key);
        String unit = unit(perUser.matches() ? perUser.group(1) : key);
        return AXES.getOrDefault(
                key,
                name.substring(0, 1).toUpperCase(Locale.ROOT)
                        + name.substring(1)
                        + (unit.isEmpty() ? "" : " (" + unit + ")"));
    }

    /** Such as {@code M = 64, K = 4, ZF}; empty cells are left out. */
    static String values(List<String> columns, List<String> cells) {
        return IntStream.range(0, columns.size())
                .filter(i -> !cells.get(i).isEmpty())
                .mapToObj(i -> value(columns.get(i), cells.get(i)))
                .collect(Collectors.joining(", "));
    }

    static String value(String column, String cell) {
        String key = column.replaceFirst("^swept_", "");
        if (VERBATIM.contains(key)) {
            return cell;
        }
        if (key.matches(".*\\.\\d+")) {
            String bare = key.substring(0, key.lastIndexOf('.'));
            return value(bare, cell) + " for user " + key.substring(bare.length() + 1);
        }
        if (!key.contains(".") && cell.matches("([\\w-]+ )?\\w+=.*")) {
            return section(key, cell);
        }
        if (key.matches("(amplifier|channel)(\\.model)?|precoder")) {
            return MODELS.getOrDefault(
                    cell,
                    Catalog.STANDARD.kinds().stream()
                            .filter(kind -> kind.name().equals(cell))
                            .map(Kind::label)
                            .findFirst()
                            .orElse(word(cell)));
        }
        if (key.equals("modulation")) {
            return cell.toUpperCase(Locale.ROOT).replaceFirst("^(\\d+)", "$1-").replace("AUSSIAN", "aussian");
        }
        if (key.equals("schedule.groups") && cell.equals("auto")) {
            return "chosen groups";
        }
        if (cell.equals("none")) {
            return "no " + name(key.replaceFirst("^receiver\\.|_bits$", ""));
        }
        String phrase = PHRASES.getOrDefault(key, (name(key) + " # " + unit(key)).strip());
        return (cell.equals("1") ? phrase.replaceFirst("^(# \\w+)s$", "$1") : phrase).replace("#", word(cell));
    }

    /** From a cell such as {@code rapp smoothness=2}, which holds several of a section's keys. */
    private static String section(String section, String cell) {
        return Arrays.stream(cell.split(" (?=\\w+=)"))
                .map(part -> part.contains("=")
                        ? value(
                                section + "." + part.substring(0, part.indexOf('=')),
                                part.substring(part.indexOf('=') + 1))
                        : value(section, part))
                .collect(Collectors.joining(", "))
                .replaceFirst("^(.DL), profile ", "$1-");
    }

    private static String word(String word) {
        return ACRONYMS.contains(word)
                ? word.toUpperCase(Locale.ROOT)
                : Catalog.STANDARD.precoders().stream()
                        .filter(kind -> kind.name().equals(word))
                        .map(Kind::label)
                        .findFirst()
                        .orElse(word);
    }

    private static String unit(String key) {
        return key.contains("_") ? UNITS.getOrDefault(key.substring(key.lastIndexOf('_') + 1), "") : "";
    }

    private static String name(String key) {
        String bare = (unit(key).isEmpty() ? key : key.substring(0, key.lastIndexOf('_')))
                .replaceFirst("^(amplifier|channel|cell|coding|predistortion)\\.", "");
        return Arrays.stream(bare.split("[_.]")).map(Labels::word).collect(Collectors.joining(" "));
    }
}
