package org.headroom.internal.signal.model;

import java.io.Serializable;
import org.headroom.internal.base.numeric.Bessel;

/**
 * The OFDM symbols that a trial sends over one channel, under one set of beams.
 *
 * @param radiansPerSymbol 2π·f_D·T, by which the channel moves on from one symbol to the next; 0 if it stands still
 * @param ageRadians 2π·f_D·τ, the age of the estimate at the first symbol; 0 unless the channel moves
 * @param extra how many more symbols are sent only to measure the ergodic rate
 */
public record Slot(int symbols, double radiansPerSymbol, double ageRadians, int extra) implements Serializable {
    public static final Slot ONE_SYMBOL = new Slot(1, 0, 0, 0);

    public Slot withExtra(int more) {
        return new Slot(symbols, radiansPerSymbol, ageRadians, more);
    }

    /** All symbols that are sent. The extra ones come last. */
    public int sent() {
        return symbols + extra;
    }

    public boolean moves() {
        return radiansPerSymbol > 0;
    }

    /** How many different channels the slot has. */
    public int instants() {
        return moves() ? symbols : 1;
    }

    /** Which of those channels a symbol meets. The extra symbols all meet one, which changes from trial to trial. */
    public int instant(int symbol, long trial) {
        return symbol < symbols ? Math.min(symbol, instants() - 1) : Math.floorMod(trial, instants());
    }

    /** Extra symbols count as they come, so no peaks are provoked in them. */
    public OperatingPoint sending(int symbol, OperatingPoint point) {
        return symbol < symbols ? point : point.withSampling(Sampling.PLAIN);
    }

    /** The number under which a symbol draws its data, noise and peaks. The first symbol's is the trial's own. */
    public static long draw(long trial, int symbol) {
        return trial + ((long) symbol << 52);
    }

    /** The mean gain at an instant over the first one's: what is left then of the channel that was estimated. */
    public double meanGain(int instant) {
        return instant == 0 ? 1 : Bessel.j0(ageRadians + instant * radiansPerSymbol) / Bessel.j0(ageRadians);
    }
}
