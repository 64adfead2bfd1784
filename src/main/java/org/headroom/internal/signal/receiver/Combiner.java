package org.headroom.internal.signal.receiver;

/** Turns what a terminal's antennas receive, with their noise, into one value for each stream and subcarrier. */
public interface Combiner extends SymbolGuesses {
    /** Takes up the current symbol. */
    void combine();

    /** The squared size of what a value was divided by. */
    double gain(int subcarrier, int stream);

    /** The real (0) or imaginary (1) part of the noise in a value; kept only for soft bits. */
    double noise(int subcarrier, int stream, int part);

    /** The power of the noise that a stream's terminal drew. */
    double noisePower(int stream);

    /** The real (0) or imaginary (1) part of the amplifiers' gain, as the last stream's receiver took it. */
    double amplifierGain(int subcarrier, int part);
}
