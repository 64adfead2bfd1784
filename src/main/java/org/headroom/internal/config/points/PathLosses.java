package org.headroom.internal.config.points;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.NetworkKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.files.data.PathLossFile;
import org.jspecify.annotations.Nullable;

/** The values of {@code path_loss_db}, as they are written, and what their unit and sign make of them. */
final class PathLosses {
    private static final double MOST_DB = 250;

    /** Less than any real link loses. */
    private static final double NEAR_ZERO_DB = 20;

    private static final String NEGATIVE =
            "a negative path loss may be a gain. Set path_loss_sign: gain to negate the values, or path_loss_sign: loss to take them as they are.";
    private static final String RATIOS =
            "Set path_loss_unit: linear to convert them, or path_loss_unit: db to take them as they are.";

    private final Settings settings;
    private final Key key;
    /** The path losses of all drops, one after another. */
    private final Doubles written;

    private final int drops;
    private final PathLossFile.@Nullable Values table;

    PathLosses(Settings settings, Key key) {
        this.settings = settings;
        this.key = key;
        Object value = settings.optional(key).orElse(Doubles.of(Double.NaN));
        table = value instanceof Path file ? read(file) : null;
        List<Object> rows = Choices.oneOrSeveral(value, Object.class);
        written = table == null
                ? Doubles.join(
                        rows.stream().map(row -> ((Doubles) row).toArray()).toArray(double[][]::new))
                : table.values();
        drops = table == null ? rows.size() : table.drops();
    }

    private PathLossFile.Values read(Path path) {
        PathLossFile file = new PathLossFile(
                path,
                settings.textOrEmpty(PowerKeys.PATH_LOSS_COLUMN),
                RowConditions.of(settings),
                ((Long) settings.optional(LinkKeys.USERS).orElse(0L)).intValue(),
                key == NetworkKeys.PATH_LOSS);
        String unit = settings.textOrEmpty(PowerKeys.PATH_LOSS_UNIT);
        PathLossFile.Values values = settings.resolution()
                .once(PathLossFile.Values.class, List.of(file, unit), () -> file.read(unit, settings.resolution()));
        settings.noteTable(values.applied());
        return values;
    }

    /** How many users they list; 0 if one value serves for all. */
    int users() {
        return Math.max(
                settings.lastSweptUser(key),
                table != null || written.size() > 1 || settings.node(key).isList() ? width() : 0);
    }

    /** How many values a row has. */
    int width() {
        return written.size() / drops;
    }

    /** The rows as they stand, in dB. */
    List<Doubles> rowsInDb() {
        return inDb(width());
    }

    /** For each drop, each user's loss in dB. */
    List<Doubles> inDb(int users) {
        int width = width();
        Doubles losses = converted(Doubles.join(IntStream.range(0, drops)
                .mapToObj(drop -> settings.perUser(
                                key, Doubles.generate(width, k -> written.get(drop * width + k)), users)
                        .toArray())
                .toArray(double[][]::new)));
        return IntStream.range(0, drops)
                .mapToObj(drop ->
                        settings.resolution().shared(Doubles.generate(users, k -> losses.get(drop * users + k))))
                .toList();
    }

    private Doubles converted(Doubles values) {
        String unit = settings.textOrEmpty(PowerKeys.PATH_LOSS_UNIT);
        if (unit.equals("linear") || (unit.isEmpty() && table != null && table.ratios())) {
            return fromRatios(values);
        }
        String sign = settings.textOrEmpty(PowerKeys.PATH_LOSS_SIGN);
        require(
                values,
                value -> Math.abs(value) <= MOST_DB,
                "beyond 250 dB. Check the value, set path_loss_column to the right column, or set path_loss_unit: linear for ratios of powers.");
        require(written, value -> !(value < 0) || !sign.isEmpty(), NEGATIVE);
        if (unit.isEmpty()) {
            checkPlausible(values, sign);
        }
        return sign.equals("gain") ? values.map(gain -> -gain) : values;
    }

    private void checkPlausible(Doubles values, String sign) {
        if (values.min() > 0 && values.max() < 1) {
            require(
                    values,
                    value -> value >= 0.01,
                    "next to 0 dB, so the values are likely channel gains as ratios of powers. " + RATIOS);
        }
        if (table != null && table.gains() && sign.isEmpty()) {
            throw error(
                    values,
                    0,
                    "the header calls this a gain, which is not positive in dB. Set path_loss_sign: loss if the values are losses in dB, or path_loss_unit: linear for ratios of powers.");
        }
        double least = values.map(Math::abs).min();
        if (least < NEAR_ZERO_DB) {
            settings.warn("A path loss of " + Numbers.rounded(least, 3)
                    + " dB is less than any real link's, so the values may be ratios of powers, or another column. "
                    + RATIOS);
        }
    }

    /** No channel amplifies, so a ratio below 1 is a gain and one above 1 is a loss. */
    private Doubles fromRatios(Doubles values) {
        require(
                values,
                value -> Math.abs(Units.db(value)) <= MOST_DB && (value <= 1) == (values.get(0) <= 1),
                "as ratios of powers, the values must all lie between 1e-25 and 1, or all between 1 and 1e25. Correct it, or set path_loss_unit: db.");
        if (table != null && table.ratios()) {
            settings.resolution().corrected("took linear path losses for decibels");
        }
        return values.map(value -> Math.abs(Units.db(value)));
    }

    private void require(Doubles values, DoublePredicate test, String problem) {
        for (int user = 0; user < values.size(); user++) {
            if (!test.test(values.get(user))) {
                throw error(values, user, problem);
            }
        }
    }

    private InputException error(Doubles values, int user, String problem) {
        return table == null
                ? settings.error(key, problem)
                : new InputException(table.places().apply(user % written.size()) + ": path_loss_db = "
                        + Numbers.plain(values.get(user)) + ": " + problem);
    }
}
