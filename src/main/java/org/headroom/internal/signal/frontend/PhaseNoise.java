package org.headroom.internal.signal.frontend;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.RandomStream;
import org.hipparchus.util.FastMath;

/**
 * Turns each sample by its oscillator's phase.
 *
 * @param shared whether one oscillator serves a site's antennas
 * @param symbols of a slot, through which the phase runs on
 */
record PhaseNoise(Oscillator oscillator, boolean shared, int symbols) implements Fault {
    private static final Key LINEWIDTH = new Key(
            "phase_noise.linewidth_hz",
            ValueType.number(0, 1e9),
            "",
            "The full width at half power of a free-running oscillator's line.");
    private static final Key MASK = new Key(
            "phase_noise.mask", PhaseMask.TYPE, "", "In its place, pairs of an offset in Hz and a level in dBc/Hz.");
    private static final Key OSCILLATOR = new Key(
            "phase_noise.oscillator",
            ValueType.choice("separate", "shared"),
            "",
            "Whether each antenna has its own, as by default, or each site has one.");

    static final Stages.Kind KIND = new Stages.Kind(List.of(LINEWIDTH, MASK, OSCILLATOR), choices -> {
        Optional<Oscillator> masked =
                choices.given(MASK).map(pairs -> new MaskedOscillator(PhaseMask.of((List<?>) pairs)));
        if (masked.isPresent() == choices.given(LINEWIDTH).isPresent()) {
            throw masked.isPresent()
                    ? choices.error(LINEWIDTH, "describes the same noise as phase_noise.mask. Keep one of them.")
                    : choices.error(OSCILLATOR, "has no noise. Add phase_noise.linewidth_hz or phase_noise.mask.");
        }
        double linewidth = choices.number(LINEWIDTH, 0);
        boolean shared = choices.given(OSCILLATOR).equals(Optional.of("shared"));
        return masked.or(() -> Optional.of(new FreeOscillator(linewidth)).filter(unused -> linewidth > 0))
                .map(oscillator -> new PhaseNoise(oscillator, shared, choices.symbols()));
    });

    @Override
    public Work open(StageContext place) {
        return new Rotation(place);
    }

    private final class Rotation implements Work {
        private final StageContext place;
        private final Oscillator.Phases source;
        private final double[] phases;
        private final ComplexRows turns;
        private RandomStream slow;
        private RandomStream fast;
        private int symbol;

        Rotation(StageContext place) {
            this.place = place;
            source = oscillator.open(place.grid(), symbols, place.kernels());
            phases = new double[place.grid().fftSize()];
            turns = new ComplexRows(1, phases.length);
            slow = new RandomStream(place.seed());
            fast = slow;
        }

        @Override
        public void turnTo(Occasion occasion) {
            slow = occasion.ofSlot(place.seed(), RandomStream.Purpose.SLOW_PHASE);
            fast = occasion.ofSymbol(place.seed(), RandomStream.Purpose.FAST_PHASE);
            symbol = occasion.symbol() >= 0 && occasion.symbol() < symbols
                    ? occasion.symbol()
                    : Math.floorMod(occasion.trial(), symbols);
        }

        @Override
        public int apply(ComplexRows block, int firstAntenna) {
            for (int lane = 0; lane < place.lanes(firstAntenna); lane++) {
                if (!shared || firstAntenna + lane == 0) {
                    source.next(slow, fast, symbol, phases);
                    for (int t = 0; t < phases.length; t++) {
                        // Unlike Math's, these give the same bits on every machine.
                        turns.set(0, t, FastMath.cos(phases[t]), FastMath.sin(phases[t]));
                    }
                }
                for (int t = 0; t < phases.length; t++) {
                    StageContext.multiply(block, t, lane, turns.re(0, t), turns.im(0, t));
                }
            }
            return 0;
        }
    }

    @Override
    public double cost() {
        return shared ? 6 : 50;
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Optional.of("oscillators have phase noise");
    }
}
