package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Names;
import org.headroom.internal.signal.amplifier.Rapp;

/** One table gives one result in every format, order and unit, and nothing in a file passes unmentioned. */
class OneRuleProperties {
    private static final int DROPS = 3;
    private static final int USERS = 4;
    private static final Doubles WATTS = Doubles.generate(DROPS * USERS, i -> 0.01 * (1 + i * 7 % 12));
    private static final Doubles LOSSES = Doubles.generate(DROPS * USERS, i -> 90.5 + i * 5 % 12);
    private static final Doubles INPUT = Doubles.generate(DROPS * USERS, i -> -30 + 4.0 * i);
    private static final Doubles OUTPUT = INPUT.map(dbm -> dbm + 20 + 2 * Units.db(new Rapp(2).gain(Units.ratio(dbm))));
    private static final Doubles PHASE = INPUT.map(dbm -> 12 / (1 + Units.ratio(-dbm)));
    private static final List<String> OTHER_NAMES = List.of(
            "distance_m",
            "S11 (deg)",
            "PAE (%)",
            "temperature",
            "phase_deg",
            "angle",
            "gain",
            "power_dbm",
            "Pin",
            "Pout_w",
            "user",
            "drop",
            "point",
            "run",
            "index",
            "freq_ghz",
            "snr_db",
            "path_loss_nlos",
            "x",
            "Wert",
            "S21_re",
            "S22 phase",
            "noise_w",
            "p1",
            "k",
            "loss");

    private Path folder;

    private enum Reader {
        PATH_LOSS,
        POWER,
        AMPLIFIER;

        double[] truth() {
            return (this == AMPLIFIER
                            ? Doubles.join(new double[][] {INPUT.toArray(), OUTPUT.toArray(), PHASE.toArray()})
                            : this == POWER ? WATTS : LOSSES)
                    .toArray();
        }

        double[] read(Path file, Heard heard) {
            if (this == PATH_LOSS) {
                PathLossFile.Values read = heard.pathLosses(file, 0);
                return read.values()
                        .map(value -> read.ratios() ? Units.db(value) : value)
                        .toArray();
            }
            return this == POWER ? heard.powers(file, DROPS, USERS) : heard.amplifier(file);
        }
    }

    @BeforeProperty
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("rule");
    }

    @AfterProperty
    void removeFolder() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }

    @SafeVarargs
    private static <T> T any(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static Map.Entry<String, Doubles> power(Random random, String name, Doubles dbm) {
        String unit = any(random, "dBm", "dBW", "W", "mW");
        double shift = unit.endsWith("mW") || unit.equals("dBm") ? 0 : -30;
        return Map.entry(
                withUnit(random, name, unit),
                dbm.map(level -> unit.startsWith("dB") ? level + shift : Units.ratio(level + shift)));
    }

    private static String withUnit(Random random, String name, String unit) {
        return any(
                random,
                name + " (" + unit + ")",
                name + "_" + unit.toLowerCase(Locale.ROOT),
                name + " [" + unit + "]",
                name + "/" + unit);
    }

    private static Map.Entry<String, Doubles> perUser(Reader reader, Random random) {
        if (reader == Reader.POWER) {
            return power(
                    random,
                    any(random, "power", "P", "tx_power", "userPower", "p_opt"),
                    WATTS.map(watts -> Units.db(watts) + 30));
        }
        boolean linear = random.nextBoolean();
        return Map.entry(
                withUnit(
                        random, any(random, "path_loss", "PL", "PathLoss", "mean path loss"), linear ? "linear" : "dB"),
                linear ? LOSSES.map(Units::ratio) : LOSSES);
    }

    private static List<Map.Entry<String, Doubles>> columns(Reader reader, Random random) {
        if (reader != Reader.AMPLIFIER) {
            int first = random.nextInt(2);
            return List.of(
                    perUser(reader, random),
                    Map.entry(
                            any(random, "drop", "drop_idx", "DropNo", "realization", "snapshot_id"),
                            Doubles.generate(DROPS * USERS, i -> first + i / USERS)),
                    Map.entry(
                            any(random, "user", "UE", "user_id", "ueIndex"),
                            Doubles.generate(DROPS * USERS, i -> first + i % USERS)));
        }
        Doubles gain = Doubles.generate(INPUT.size(), i -> OUTPUT.get(i) - INPUT.get(i));
        Doubles magnitude = gain.map(db -> Units.ratio(db / 2));
        Map.Entry<String, Doubles> input =
                power(random, any(random, "Pin", "p_in", "RF Input Power", "inputLevel", "Source Power"), INPUT);
        boolean radians = random.nextBoolean();
        Map.Entry<String, Doubles> phase = Map.entry(
                withUnit(
                        random,
                        any(random, "Phase", "AM_PM", "S21", "S21 angle", "output phase"),
                        radians ? "rad" : "deg"),
                radians ? PHASE.map(Math::toRadians) : PHASE);
        return any(
                random,
                List.of(input, power(random, any(random, "Pout", "output_power", "RF Out Level"), OUTPUT), phase),
                List.of(
                        input,
                        Map.entry(withUnit(random, any(random, "Gain", "S21", "S21 log mag"), "dB"), gain),
                        phase),
                List.of(input, Map.entry(any(random, "S21 (MAG)", "abs_S21", "s21_lin"), magnitude), phase),
                List.of(power(random, "Pout", OUTPUT), Map.entry("gain_db", gain), phase),
                List.of(
                        input,
                        Map.entry(
                                "S21_re",
                                Doubles.generate(
                                        INPUT.size(), i -> magnitude.get(i) * Math.cos(Math.toRadians(PHASE.get(i))))),
                        Map.entry(
                                "S21_im",
                                Doubles.generate(
                                        INPUT.size(),
                                        i -> magnitude.get(i) * Math.sin(Math.toRadians(PHASE.get(i)))))));
    }

    private Path write(Format format, List<Map.Entry<String, Doubles>> given, Random random) throws IOException {
        List<Map.Entry<String, Doubles>> columns = new ArrayList<>(given);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, DROPS * USERS).boxed().toList());
        Collections.shuffle(columns, random);
        Collections.shuffle(order, random);
        Map<String, Format.Array> arrays = new LinkedHashMap<>();
        columns.forEach(column -> arrays.put(
                column.getKey().replace('/', format == Format.NPZ ? '_' : '/'),
                Format.Array.column(
                        order.stream().mapToDouble(column.getValue()::get).toArray())));
        return format.write(folder, arrays);
    }

    @Property(tries = 400, seed = "22")
    void everyFormatOrderAndUnitGivesOneResult(@ForAll Reader reader, @ForAll Format format, @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        Heard heard = new Heard();
        assertThat(reader.read(write(format, columns(reader, random), random), heard))
                .containsExactly(reader.truth(), within(1e-9));
        assertThat(heard.warnings()).isEmpty();
        assertThat(heard.accounts())
                .singleElement()
                .asString()
                .endsWith("Ignored: nothing.")
                .doesNotContain("assumed");
    }

    @Property(tries = 120, seed = "23")
    void aMatrixGivesWhatItsRowsGive(@ForAll boolean powers, @ForAll Format format, @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        Reader reader = powers ? Reader.POWER : Reader.PATH_LOSS;
        Map.Entry<String, Doubles> values = perUser(reader, random);
        String name = values.getKey().replace('/', '_');
        List<Integer> users = new ArrayList<>(IntStream.range(0, USERS).boxed().toList());
        Collections.shuffle(users, random);
        Map<String, Format.Array> arrays = new LinkedHashMap<>();
        if (format.compareTo(Format.NPZ) < 0) {
            users.forEach(k -> arrays.put(
                    "user" + (k + 1) + " " + name,
                    Format.Array.column(Doubles.generate(
                                    DROPS, drop -> values.getValue().get(drop * USERS + k))
                            .toArray())));
        } else {
            boolean transposed = random.nextBoolean();
            arrays.put(
                    name,
                    new Format.Array(
                            Doubles.generate(
                                            DROPS * USERS,
                                            i -> values.getValue()
                                                    .get(
                                                            transposed
                                                                    ? i % DROPS * USERS + users.get(i / DROPS)
                                                                    : i / USERS * USERS + users.get(i % USERS)))
                                    .toArray(),
                            transposed ? USERS : DROPS,
                            transposed ? DROPS : USERS));
            arrays.put(
                    "user",
                    Format.Array.column(users.stream().mapToDouble(k -> k + 1).toArray()));
        }
        assertThat(reader.read(format.write(folder, arrays), new Heard()))
                .containsExactly(reader.truth(), within(1e-9));
    }

    @Property(tries = 600, seed = "24")
    void anAddedOrRenamedColumnIsUsedReportedOrRefused(
            @ForAll Reader reader, @ForAll Format format, @ForAll boolean renames, @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        List<Map.Entry<String, Doubles>> columns = new ArrayList<>(columns(reader, random));
        String name = OTHER_NAMES.get(random.nextInt(OTHER_NAMES.size()));
        if (columns.stream().anyMatch(column -> Names.simplify(column.getKey()).equals(Names.simplify(name)))) {
            return;
        }
        columns.add(Map.entry(
                name,
                renames
                        ? columns.remove(random.nextInt(columns.size())).getValue()
                        : Doubles.generate(DROPS * USERS, i -> 3 + 40 * random.nextDouble())));
        Path file = write(format, columns, random);
        Heard heard = new Heard();
        double[] result;
        try {
            result = reader.read(file, heard);
        } catch (InputException refused) {
            assertThat(refused).hasMessageContaining(file.toString()).hasMessageMatching("(?s).*\\. [A-Z].*\\.");
            return;
        }
        List<String> account = Stream.of(heard.accounts().get(0).split("Ignored:", -1))
                .map(Names::simplify)
                .toList();
        assertThat(columns)
                .allSatisfy(column ->
                        assertThat(account.get(0) + " " + account.get(1)).contains(Names.simplify(column.getKey())));
        boolean ignored = !account.get(1).equals("nothing");
        if (!renames
                && ignored
                && account.get(1).replace("bench", "").matches(Names.simplify(name) + "(\\d+(x\\d+)?)?")) {
            assertThat(result).containsExactly(reader.truth(), within(1e-9));
        }
    }
}
