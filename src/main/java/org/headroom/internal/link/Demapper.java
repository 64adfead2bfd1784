package org.headroom.internal.link;

import org.headroom.internal.model.LinkSetup;
import org.headroom.internal.model.OperatingPoint;
import org.headroom.internal.modulation.Symbols;
import org.headroom.internal.numeric.Doubles;

/** Takes the constellation's nearest point to each equalised value, and compares its bits with those sent. */
final class Demapper {
    private final SymbolGuesses estimates;
    private final Symbols symbols;
    private final Doubles shares;
    private final int subcarriers;
    private final int[] wrongBits;
    private final int[] wrongSymbols;

    Demapper(LinkSetup setup, OperatingPoint point, SymbolGuesses estimates, Symbols symbols) {
        this.estimates = estimates;
        this.symbols = symbols;
        shares = point.shares();
        subcarriers = setup.grid().subcarriers();
        wrongBits = new int[setup.users()];
        wrongSymbols = new int[setup.users()];
    }

    SymbolGuesses estimates() {
        return estimates;
    }

    int wrongBits(int user) {
        return wrongBits[user];
    }

    int wrongSymbols(int user) {
        return wrongSymbols[user];
    }

    void decide() {
        for (int k = 0; k < wrongBits.length; k++) {
            wrongBits[k] = 0;
            wrongSymbols[k] = 0;
            for (int n = 0; shares.get(k) > 0 && n < subcarriers; n++) {
                int wrong = symbols.bitErrors(n, k, estimates.re(n, k), estimates.im(n, k));
                wrongBits[k] += wrong;
                wrongSymbols[k] += Math.min(1, wrong);
            }
        }
    }
}
