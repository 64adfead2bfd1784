package org.headroom.internal.link;

/** What the users take their symbols for, at some step of the receiver. */
interface SymbolGuesses {
    double re(int subcarrier, int user);

    double im(int subcarrier, int user);
}
