package org.headroom.internal.signal.coding;

import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.modulation.Constellation;
import org.headroom.internal.signal.modulation.Symbols;

/**
 * One user's coded bits as labels of its constellation. They are added to random labels, which scrambles them as the standard
 * does and fills the subcarriers that no block takes.
 */
public final class CodedSymbols {
    private final Payload payload;
    private final Symbols symbols;
    private final int user;
    private final int first;
    private final byte[] air;
    private final int[] scrambler;

    /** {@code first} is the user's lowest subcarrier. */
    public CodedSymbols(BlockFormat format, Symbols symbols, int user, int first, Payload.Scratch scratch) {
        this.symbols = symbols;
        this.user = user;
        this.first = first;
        payload = new Payload(format, scratch);
        air = new byte[format.blocks() * format.sentBits()];
        scrambler = new int[air.length / symbols.constellation(user).bits()];
    }

    /** After the symbols have been drawn. */
    public void encode(RandomStream random) {
        payload.encode(random, air);
        Constellation points = symbols.constellation(user);
        for (int n = 0, at = 0; n < scrambler.length; n++) {
            scrambler[n] = symbols.label(first + n, user);
            int label = scrambler[n];
            for (int bit = 0; bit < points.bits(); bit++) {
                label ^= air[at++] << points.place(bit);
            }
            symbols.set(first + n, user, label);
        }
    }

    /** {@code soft} holds the labels' soft bits in the order of {@link Constellation#place}, and {@code plain} is scratch space. */
    public void decode(float[] soft, float[] plain, Decoder decoder, Payload.Errors errors) {
        Constellation points = symbols.constellation(user);
        for (int n = 0, at = 0; n < scrambler.length; n++) {
            for (int bit = 0; bit < points.bits(); bit++, at++) {
                plain[at] = soft[first * points.bits() + at] * (1 - 2 * ((scrambler[n] >> points.place(bit)) & 1));
            }
        }
        payload.decode(plain, decoder, errors);
    }
}
