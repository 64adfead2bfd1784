package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.coding.AwgnLink;
import org.headroom.internal.signal.coding.BlockFormat;
import org.headroom.internal.signal.coding.Coding;
import org.headroom.internal.signal.coding.Decoder;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.theory.emission.DriveLimit;
import org.headroom.internal.theory.prediction.ClosedForm;

/**
 * The channel code as configured, before the drop and the powers are known.
 *
 * @param formats none without a code; several, from the lowest rate up, if each user's is chosen
 * @param predictionTrials the trials on which the SNDR for that choice is measured; 0 to take the closed form's
 */
public record CodingChoice(List<BlockFormat> formats, boolean adaptive, Decoder.Choice decoder, int predictionTrials)
        implements Serializable {
    public static final CodingChoice NONE = new CodingChoice(List.of(), false, Decoder.Choice.USUAL, 0);

    /** {@code ranks} gives each user's place among the formats. */
    Coding resolve(int users, IntUnaryOperator ranks) {
        return formats.isEmpty()
                ? Coding.NONE
                : new Coding(
                        IntStream.range(0, users)
                                .map(ranks)
                                .mapToObj(formats::get)
                                .toList(),
                        decoder);
    }

    /** For each decision and then each user, the place of the format to use. */
    Doubles choose(Drop drop, List<Decision> decisions, Kernels kernels) {
        SweepPoint point = drop.point();
        int users = point.link().users();
        List<IntFunction<Powers>> predicted = predictionTrials > 0
                ? new DesignBench(drop, false, DriveLimit.None.NONE, kernels)
                        .measure(decisions, predictionTrials).stream()
                                .<IntFunction<Powers>>map(measured -> measured::powers)
                                .toList()
                : decisions.stream()
                        .<IntFunction<Powers>>map(decision -> ClosedForm.REFINED.predict(
                                point.link(),
                                drop.operatingPoint(decision),
                                point.amplifiers().curve())::get)
                        .toList();
        return Doubles.generate(
                predicted.size() * users,
                i -> fastestFor(predicted.get(i / users).apply(i % users).sndr()));
    }

    /** The fastest that loses at most a tenth of its blocks in Gaussian noise of this SNR, or else the slowest. */
    private int fastestFor(double sndr) {
        int rank = formats.size() - 1;
        while (rank > 0
                && !(Units.spectralEfficiency(sndr) > formats.get(rank).efficiency()
                        && Units.db(sndr) >= AwgnLink.thresholdDb(formats.get(rank), decoder))) {
            rank--;
        }
        return rank;
    }

    /** About how many nanoseconds a trial spends on soft bits and decoding, per operating point. */
    double cost(LinkSetup link) {
        if (formats.isEmpty()) {
            return 0;
        }
        // In a cell, most users are slow, or have no power.
        BlockFormat usual = formats.get(0);
        return (double) link.users() * usual.blocks() * usual.sentBits() * (adaptive ? 0.5 : 1) * (30 + decoder.cost());
    }

    /** The cost of measuring the thresholds of all formats. */
    double thresholdCost() {
        return 550.0 * formats.stream().mapToInt(BlockFormat::sentBits).sum() * (45 + decoder.cost());
    }
}
