package org.headroom.internal.signal.frontend;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.Ideal;

/**
 * What each antenna's samples pass through: the stages in order, with the amplifier ahead of those that follow it.
 *
 * @param spreadDb the standard deviation of P_max between antennas
 */
public record FrontEnd(List<Stage> stages, AmplifierModel amplifier, double spreadDb) implements Serializable {
    public boolean isLinear() {
        return amplifier instanceof Ideal && stages.isEmpty();
    }

    /** Whether all antennas of a symbol must pass it together. */
    public boolean spansAntennas() {
        return amplifier.onSamples().isPresent() || stages.stream().anyMatch(Stage::spansAntennas);
    }

    /** How many antennas stand for an array of this size, where only their mean counts. */
    public int sampledAntennas(int antennas) {
        return spreadDb > 0 || spansAntennas() ? antennas : ComplexRows.LANES;
    }

    /** How many earlier samples affect the output. */
    public int memory() {
        return amplifier.memory() + stages.stream().mapToInt(Stage::memory).sum();
    }

    /** Each antenna's P_max over the nominal one. The seed fixes them. */
    public Doubles saturations(int antennas, long seed) {
        ComplexRows normals = new ComplexRows(1, antennas);
        if (spreadDb > 0) {
            KernelChoice.portable()
                    .gaussians(new RandomStream(seed).restart(RandomStream.Purpose.SATURATION, 0, 0), normals);
        }
        return Doubles.generate(antennas, m -> Units.ratio(spreadDb * Math.sqrt(2) * normals.re(0, m)));
    }

    /** About how many nanoseconds a sample takes beyond the soft limiter's. */
    public double extraCost() {
        return amplifier.extraCost() + stages.stream().mapToDouble(Stage::cost).sum();
    }

    /** The memoryless curve that best stands for the whole chain, and that the closed forms take. */
    public AmplifierModel envelope() {
        AmplifierModel curve = amplifier;
        for (int i = stages.size() - 1; i >= 0; i--) {
            curve = stages.get(i).before(curve);
        }
        return curve;
    }

    /** The power, over the nominal mean, from which a stage clips; infinite if none does. */
    public double clipLevel() {
        return stages.stream().mapToDouble(Stage::clipLevel).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Which assumption of the closed forms it breaks, if any. */
    public Optional<String> brokenAssumption() {
        if (amplifier.onSamples().isPresent()) {
            return Optional.of("a function amplifies the samples");
        }
        if (amplifier.memory() > 0) {
            return Optional.of("amplifier has memory");
        }
        return spreadDb > 0
                ? Optional.of("amplifiers differ")
                : stages.stream()
                        .flatMap(stage -> stage.brokenAssumption().stream())
                        .findFirst();
    }

    /** The stage that reduces peaks, which comes first. */
    public Optional<ClipAndFilter> clipping() {
        return stages.stream()
                .limit(1)
                .filter(ClipAndFilter.class::isInstance)
                .map(ClipAndFilter.class::cast)
                .findFirst();
    }

    /** Without the faults that a cancelling receiver cannot know. */
    public FrontEnd asKnown() {
        return new FrontEnd(stages.stream().filter(Stage::isKnown).toList(), amplifier, spreadDb);
    }

    public FrontEnd unclipped() {
        return new FrontEnd(
                List.copyOf(stages.subList(clipping().isPresent() ? 1 : 0, stages.size())), amplifier, spreadDb);
    }

    /** With peaks clipped at this level and filtered, ahead of its other stages. An infinite level changes nothing. */
    public FrontEnd clippedAt(double clipDb, int iterations) {
        return Double.isInfinite(clipDb)
                ? this
                : new FrontEnd(
                        Stream.concat(
                                        Stream.of(new ClipAndFilter(Units.ratio(clipDb), iterations)),
                                        unclipped().stages.stream())
                                .toList(),
                        amplifier,
                        spreadDb);
    }

    /** One amplifier alone, where that gives the same output, as after ideal predistortion. */
    public FrontEnd simplified() {
        return brokenAssumption().isEmpty() ? new FrontEnd(List.of(), envelope(), 0) : this;
    }
}
