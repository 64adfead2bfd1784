package org.headroom.internal.theory.prediction;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.Powers;

/**
 * What a {@link Prediction} says of one operating point.
 *
 * @param powers each user's, then their sum over the users with power
 * @param halfWidthDb that of the pooled SDR, where it is a mean over channels
 * @param doubt why it does not apply
 */
public record Forecast(List<Powers> powers, double halfWidthDb, int realizations, Optional<String> doubt) {
    public static Forecast withheld(int users, String reason) {
        return new Forecast(Collections.nCopies(users + 1, Powers.UNKNOWN), Double.NaN, 0, Optional.of(reason));
    }

    /** As numbers, to be saved. The letters of the doubt come last. */
    public Doubles encoded() {
        return Doubles.of(Stream.of(
                        DoubleStream.of(powers.size(), halfWidthDb, realizations),
                        powers.stream()
                                .flatMapToDouble(own -> DoubleStream.of(
                                        own.wanted(), own.interference(), own.distortion(), own.noise())),
                        doubt.orElse("").chars().asDoubleStream())
                .flatMapToDouble(Function.identity())
                .toArray());
    }

    public static Forecast decoded(Doubles saved) {
        int end = 3 + 4 * (int) saved.get(0);
        String doubt = saved.stream()
                .skip(end)
                .mapToObj(letter -> String.valueOf((char) letter))
                .collect(Collectors.joining());
        return new Forecast(
                IntStream.iterate(3, at -> at < end, at -> at + 4)
                        .mapToObj(at ->
                                new Powers(saved.get(at), saved.get(at + 1), saved.get(at + 2), saved.get(at + 3)))
                        .toList(),
                saved.get(1),
                (int) saved.get(2),
                Optional.of(doubt).filter(text -> !text.isEmpty()));
    }
}
