package org.headroom.internal.signal.medium;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.precoding.BeamRule;

/** The sums of a calibration. Draws are also dealt into batches, whose scatter gives the errors by the jackknife. */
final class BeamSums {
    private static final int BATCHES = BeamMeans.FEWEST_DRAWS;

    private final boolean instantaneous;
    private final Doubles given;
    private final int users;

    /** Laid out like a sample of {@link BeamSampler#draw}, and then the count of samples. */
    private final double[] total;

    private final double[][] batches;
    private int draws;
    private double power;
    private double squares;

    @FunctionalInterface
    private interface Mean {
        double of(IntToDoubleFunction means, int user);
    }

    BeamSums(int users, BeamRule rule) {
        this.users = users;
        given = rule.givenPowers();
        instantaneous = rule.instantaneous();
        total = new double[4 * users + 1];
        batches = new double[BATCHES][total.length];
    }

    void add(List<double[]> draw) {
        double drawn = 0;
        for (double[] sample : draw) {
            double all = 0;
            for (int k = 0; k < users; k++) {
                double gain = sample[users + k];
                boolean scaled = instantaneous && gain > 0;
                double scale = scaled ? 1 / Math.sqrt(sample[k]) : 1;
                add(k, given.size() > 0 ? given.get(k) : sample[k]);
                add(users + k, scaled ? gain / sample[k] : gain);
                add(2 * (users + k), scale * sample[2 * (users + k)]);
                add(2 * (users + k) + 1, scale * sample[2 * (users + k) + 1]);
                all += sample[k];
            }
            add(4 * users, 1);
            drawn += all;
        }
        draws++;
        power += drawn;
        squares += drawn * drawn;
    }

    private void add(int term, double value) {
        total[term] += value;
        batches[draws % BATCHES][term] += value;
    }

    /** Whether the power of all beams together is known well enough. */
    boolean knowsPower() {
        return draws >= BATCHES
                && squares - power * power / draws <= BeamMeans.PRECISION * BeamMeans.PRECISION * power * power;
    }

    /** Whether their gain and their mean channel are too. */
    boolean knowsAll() {
        if (!knowsPower()) {
            return false;
        }
        CalibrationErrors errors = errors();
        return Math.max(errors.gains().get(users), errors.channels().get(users)) <= BeamMeans.PRECISION;
    }

    /** {@code exact} is for a whole set of channels that the transmitter knows. */
    BeamMeans means(boolean exact) {
        double samples = total[4 * users];
        return new BeamMeans(
                Doubles.generate(users, k -> total[k] / samples),
                Doubles.generate(users, k -> total[users + k] / (instantaneous ? samples : total[k])),
                Doubles.generate(
                        2 * users,
                        i -> total[2 * users + i] == 0
                                ? 0
                                : total[2 * users + i] / (instantaneous ? samples : Math.sqrt(samples * total[i / 2]))),
                exact ? CalibrationErrors.none(users) : errors());
    }

    private CalibrationErrors errors() {
        return new CalibrationErrors(
                errors((means, k) -> means.applyAsDouble(k)),
                errors((means, k) -> means.applyAsDouble(users + k)),
                errors((means, k) ->
                        Units.squared(means.applyAsDouble(2 * (users + k)), means.applyAsDouble(2 * (users + k) + 1))));
    }

    private Doubles errors(Mean mean) {
        List<Doubles> withoutEach = Arrays.stream(batches)
                .map(batch -> Doubles.generate(
                        users,
                        k -> mean.of(term -> (total[term] - batch[term]) / (total[4 * users] - batch[4 * users]), k)))
                .toList();
        return Doubles.generate(users + 1, k -> {
            Doubles values = Doubles.generate(
                    BATCHES,
                    i -> k < users
                            ? withoutEach.get(i).get(k)
                            : withoutEach.get(i).sum());
            double centre = values.sum() / BATCHES;
            double error = Math.sqrt(values.map(value -> Math.pow(value / centre - 1, 2))
                            .sum()
                    * (BATCHES - 1)
                    / BATCHES);
            // Anything less is the rounding of single precision.
            return error > 1e-6 ? error : 0;
        });
    }
}
