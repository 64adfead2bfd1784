package org.headroom.internal.signal.coding;

import java.util.List;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.modulation.Constellation;
import org.headroom.internal.signal.modulation.Symbols;

/**
 * One user's coded bits as labels of its constellation. They are added to random labels, which scrambles them as the standard
 * does and fills the subcarriers that no block takes.
 */
public final class CodedSymbols {
    private final Payload payload;
    private final List<Symbols> slot;
    private final int width;
    private final int user;
    private final int first;
    private final byte[] air;
    private final int[] scrambler;

    /** The user has {@code width} subcarriers from {@code first} on in each symbol of the slot, which its blocks fill one after another. */
    public CodedSymbols(
            BlockFormat format, List<Symbols> slot, int user, int first, int width, Payload.Scratch scratch) {
        this.slot = slot;
        this.width = width;
        this.user = user;
        this.first = first;
        payload = new Payload(format, scratch);
        air = new byte[format.blocks() * format.sentBits()];
        scrambler = new int[air.length / slot.get(0).constellation(user).bits()];
    }

    /** After the symbols have been drawn. */
    public void encode(RandomStream random) {
        payload.encode(random, air);
        Constellation points = slot.get(0).constellation(user);
        for (int n = 0, at = 0; n < scrambler.length; n++) {
            Symbols symbols = slot.get(n / width);
            scrambler[n] = symbols.label(first + n % width, user);
            int label = scrambler[n];
            for (int bit = 0; bit < points.bits(); bit++) {
                label ^= air[at++] << points.place(bit);
            }
            symbols.set(first + n % width, user, label);
        }
    }

    /** {@code soft} holds, for each symbol, the labels' soft bits in the order of {@link Constellation#place}, and {@code plain} is scratch space. */
    public void decode(List<float[]> soft, float[] plain, Decoder decoder, Payload.Errors errors) {
        Constellation points = slot.get(0).constellation(user);
        for (int n = 0, at = 0; n < scrambler.length; n++) {
            float[] own = soft.get(n / width);
            int start = (first + n % width) * points.bits();
            for (int bit = 0; bit < points.bits(); bit++, at++) {
                plain[at] = own[start + bit] * (1 - 2 * ((scrambler[n] >> points.place(bit)) & 1));
            }
        }
        payload.decode(plain, decoder, errors);
    }
}
