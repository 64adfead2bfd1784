package org.headroom.internal.signal.receiver;

import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.modulation.Symbols;
import org.headroom.internal.signal.precoding.Schedule;

/** Takes the constellation's nearest point to each equalised value, and compares its bits with those sent. */
public final class Demapper {
    private final SymbolGuesses estimates;
    private final Symbols symbols;
    private final Doubles shares;
    private final Schedule schedule;
    private final int subcarriers;
    private final int[] wrongBits;
    private final int[] wrongSymbols;

    public Demapper(LinkSetup setup, OperatingPoint point, SymbolGuesses estimates, Symbols symbols) {
        this.estimates = estimates;
        this.symbols = symbols;
        shares = point.shares();
        schedule = point.schedule();
        subcarriers = setup.grid().subcarriers();
        wrongBits = new int[setup.streams()];
        wrongSymbols = new int[setup.streams()];
    }

    public SymbolGuesses estimates() {
        return estimates;
    }

    public int wrongBits(int user) {
        return wrongBits[user];
    }

    public int wrongSymbols(int user) {
        return wrongSymbols[user];
    }

    public void decide() {
        for (int k = 0; k < wrongBits.length; k++) {
            wrongBits[k] = 0;
            wrongSymbols[k] = 0;
            int end = shares.get(k) > 0 ? schedule.end(k, subcarriers) : 0;
            for (int n = schedule.first(k, subcarriers); n < end; n++) {
                int wrong = symbols.bitErrors(n, k, estimates.re(n, k), estimates.im(n, k));
                wrongBits[k] += wrong;
                wrongSymbols[k] += Math.min(1, wrong);
            }
        }
    }
}
