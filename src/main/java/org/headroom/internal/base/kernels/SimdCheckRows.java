package org.headroom.internal.base.kernels;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link CheckRows} on the Vector API. */
final class SimdCheckRows extends CheckRows {
    private static final VectorSpecies<Integer> I =
            IntVector.SPECIES_PREFERRED.length() > LANES ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;
    private static final int WIDTH = I.length();

    @Override
    void gather(int[] beliefs, int[] from, int[] messages, int first, int run) {
        for (int i = 0; i < run; i += WIDTH) {
            IntVector smallest = IntVector.broadcast(I, LARGEST);
            IntVector next = smallest;
            IntVector sign = IntVector.zero(I);
            for (int edge = 0, at = first + i; edge < from.length; edge++, at += run) {
                IntVector value =
                        IntVector.fromArray(I, beliefs, from[edge] + i).sub(IntVector.fromArray(I, messages, at));
                value.intoArray(messages, at);
                IntVector size = value.abs();
                next = next.min(smallest.max(size));
                smallest = smallest.min(size);
                sign = sign.lanewise(VectorOperators.XOR, value);
            }
            smallest.intoArray(least, i);
            next.intoArray(second, i);
            sign.intoArray(signs, i);
        }
    }

    /** From the top down, so that the second copy's start overwrites the first copy's padding. */
    @Override
    void scatter(int[] beliefs, int[] to, int[] messages, int first, int size) {
        int run = ComplexRows.padded(size);
        for (int i = (size - 1) / WIDTH * WIDTH; i >= 0; i -= WIDTH) {
            IntVector smallest = IntVector.fromArray(I, least, i);
            IntVector next = IntVector.fromArray(I, second, i);
            IntVector sign = IntVector.fromArray(I, signs, i);
            IntVector usual = smallest.sub(smallest.lanewise(VectorOperators.ASHR, 4))
                    .sub(OFFSET)
                    .max(0);
            IntVector toWeakest =
                    next.sub(next.lanewise(VectorOperators.ASHR, 4)).sub(OFFSET).max(0);
            for (int edge = 0, at = first + i; edge < to.length; edge++, at += run) {
                IntVector value = IntVector.fromArray(I, messages, at);
                IntVector flip = value.lanewise(VectorOperators.XOR, sign).lanewise(VectorOperators.ASHR, 31);
                IntVector message = usual.blend(toWeakest, value.abs().compare(VectorOperators.EQ, smallest))
                        .lanewise(VectorOperators.XOR, flip)
                        .sub(flip);
                message.intoArray(messages, at);
                IntVector belief = value.add(message);
                belief.intoArray(beliefs, to[edge] + i);
                belief.intoArray(beliefs, to[edge] + size + i);
            }
        }
    }

    @Override
    void multiplySigns(int[] beliefs, int[] from, int run) {
        for (int i = 0; i < run; i += WIDTH) {
            IntVector sign = IntVector.zero(I);
            for (int start : from) {
                sign = sign.lanewise(VectorOperators.XOR, IntVector.fromArray(I, beliefs, start + i));
            }
            sign.intoArray(signs, i);
        }
    }
}
