package org.headroom.internal.base.kernels;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import jdk.incubator.vector.FloatVector;

/** The part of {@link SimdKernels} that forms products with the channel, summed over the antennas. */
abstract class SimdProductKernels extends SimdBlockKernels {
    private static final boolean NARROW = WIDTH < LANES;

    /** From a sum's real lanes to its imaginary ones. */
    private static final int GAP = NARROW ? HALF : LANES;

    @Override
    int sumFloats() {
        return 2 * GAP;
    }

    /** Part by part of the lanes, so that a tile reads two streams, each through one index. */
    @Override
    void packPairs(float[] h, int rows, int stride, float[] out) {
        int to = FIRST;
        for (int piece = 0; piece < (rows + 1) / 2 * LANES; piece += WIDTH) {
            int row = piece / LANES * 2;
            int a = FIRST + 2 * row * stride + (piece & (LANES - 1));
            int b = row + 1 < rows ? a + 2 * stride : a;
            for (int m = 0; m < stride; m += LANES, to += 4 * WIDTH) {
                int at = to & SMALL;
                fromArray(F, h, a + m).intoArray(out, at);
                fromArray(F, h, a + stride + m).intoArray(out, at + WIDTH);
                fromArray(F, h, b + m).intoArray(out, at + 2 * WIDTH);
                fromArray(F, h, b + stride + m).intoArray(out, at + 3 * WIDTH);
            }
        }
    }

    /** Eight sums and five operands, which 16 registers hold. */
    @Override
    @SuppressWarnings("checkstyle:MethodLength") // Its sums have to stay in registers.
    void gramTiles(float[] h, int first, int pairs, int stride, float[] out, int to) {
        int length = 4 * WIDTH * (stride / LANES);
        for (int piece = 0; piece < (pairs - first) * LANES; piece += WIDTH) {
            int part = piece & (LANES - 1);
            int a = FIRST + 4 * first * stride + part / WIDTH * length;
            int c = a + piece / LANES * 4 * stride;
            FloatVector acRe = FloatVector.zero(F);
            FloatVector acIm = acRe;
            FloatVector adRe = acRe;
            FloatVector adIm = acRe;
            FloatVector bcRe = acRe;
            FloatVector bcIm = acRe;
            FloatVector bdRe = acRe;
            FloatVector bdIm = acRe;
            for (int m = 0; m < length; m += 4 * WIDTH) {
                int i = (a + m) & SMALL;
                int j = (c + m) & SMALL;
                FloatVector aRe = fromArray(F, h, i);
                FloatVector aIm = fromArray(F, h, i + WIDTH);
                FloatVector bRe = fromArray(F, h, i + 2 * WIDTH);
                FloatVector bIm = fromArray(F, h, i + 3 * WIDTH);
                FloatVector x = fromArray(F, h, j);
                acRe = aRe.fma(x, acRe);
                acIm = aIm.fma(x, acIm);
                bcRe = bRe.fma(x, bcRe);
                bcIm = bIm.fma(x, bcIm);
                x = fromArray(F, h, j + 2 * WIDTH);
                adRe = aRe.fma(x, adRe);
                adIm = aIm.fma(x, adIm);
                bdRe = bRe.fma(x, bdRe);
                bdIm = bIm.fma(x, bdIm);
                x = fromArray(F, h, j + WIDTH);
                acRe = aIm.fma(x, acRe);
                bcRe = bIm.fma(x, bcRe);
                x = x.neg();
                acIm = aRe.fma(x, acIm);
                bcIm = bRe.fma(x, bcIm);
                x = fromArray(F, h, j + 3 * WIDTH);
                adRe = aIm.fma(x, adRe);
                bdRe = bIm.fma(x, bdRe);
                x = x.neg();
                adIm = aRe.fma(x, adIm);
                bdIm = bRe.fma(x, bdIm);
            }
            int at = (to + 8 * GAP * (piece / LANES) + (part & (GAP - 1))) & SMALL;
            if (part >= GAP) {
                acRe = acRe.add(fromArray(F, out, at));
                acIm = acIm.add(fromArray(F, out, at + GAP));
                bcRe = bcRe.add(fromArray(F, out, at + 2 * GAP));
                bcIm = bcIm.add(fromArray(F, out, at + 3 * GAP));
                adRe = adRe.add(fromArray(F, out, at + 4 * GAP));
                adIm = adIm.add(fromArray(F, out, at + 5 * GAP));
                bdRe = bdRe.add(fromArray(F, out, at + 6 * GAP));
                bdIm = bdIm.add(fromArray(F, out, at + 7 * GAP));
            }
            acRe.intoArray(out, at);
            acIm.intoArray(out, at + GAP);
            bcRe.intoArray(out, at + 2 * GAP);
            bcIm.intoArray(out, at + 3 * GAP);
            adRe.intoArray(out, at + 4 * GAP);
            adIm.intoArray(out, at + 5 * GAP);
            bdRe.intoArray(out, at + 6 * GAP);
            bdIm.intoArray(out, at + 7 * GAP);
        }
    }

    /** Narrow vectors take both halves of the lanes at once, so that eight sums hide each other's latency. */
    @Override
    void dotLanes(float[] a, int firstA, int rows, float[] b, int startB, int stride, float[] out, int to) {
        for (int piece = 0; piece < rows * GAP; piece += WIDTH) {
            int part = piece & (GAP - 1);
            int startA = firstA + piece / GAP * 2 * stride;
            FloatVector reRe = FloatVector.zero(F);
            FloatVector imIm = reRe;
            FloatVector reIm = reRe;
            FloatVector imRe = reRe;
            FloatVector upperReRe = reRe;
            FloatVector upperImIm = reRe;
            FloatVector upperReIm = reRe;
            FloatVector upperImRe = reRe;
            for (int m = part; m < stride; m += LANES) {
                int realA = (startA + m) & SMALL;
                int imaginaryA = (startA + stride + m) & SMALL;
                int realB = (startB + m) & SMALL;
                int imaginaryB = (startB + stride + m) & SMALL;
                FloatVector aRe = fromArray(F, a, realA);
                FloatVector aIm = fromArray(F, a, imaginaryA);
                FloatVector bRe = fromArray(F, b, realB);
                FloatVector bIm = fromArray(F, b, imaginaryB);
                reRe = aRe.fma(bRe, reRe);
                imIm = aIm.fma(bIm, imIm);
                reIm = aRe.fma(bIm, reIm);
                imRe = aIm.fma(bRe, imRe);
                if (NARROW) {
                    aRe = fromArray(F, a, realA + HALF);
                    aIm = fromArray(F, a, imaginaryA + HALF);
                    bRe = fromArray(F, b, realB + HALF);
                    bIm = fromArray(F, b, imaginaryB + HALF);
                    upperReRe = aRe.fma(bRe, upperReRe);
                    upperImIm = aIm.fma(bIm, upperImIm);
                    upperReIm = aRe.fma(bIm, upperReIm);
                    upperImRe = aIm.fma(bRe, upperImRe);
                }
            }
            reRe.sub(imIm).add(upperReRe.sub(upperImIm)).intoArray(out, to + 2 * piece - part);
            reIm.add(imRe).add(upperReIm.add(upperImRe)).intoArray(out, to + 2 * piece - part + GAP);
        }
    }
}
