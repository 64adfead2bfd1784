package org.headroom.internal.signal.receiver;

/** What the users take their symbols for, at some step of the receiver. */
public interface SymbolGuesses {
    double re(int subcarrier, int user);

    double im(int subcarrier, int user);
}
