package org.headroom.internal.base.kernels;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;

/** The part of {@link SimdKernels} that works on a block of samples: the amplifiers and the transforms. */
abstract class SimdBlockKernels extends SimdColumnKernels {
    @Override
    void limitLanes(float[] y, int from, int to, float[] drive, float pivot, float[] error) {
        FloatVector one = broadcast(F, 1f);
        for (int part = 0; part < LANES; part += WIDTH) {
            FloatVector scale = fromArray(F, drive, part);
            FloatVector errorPower = FloatVector.zero(F);
            FloatVector crossSum = errorPower;
            FloatVector clipped = errorPower;
            for (int at = from + part; at < to; at += SAMPLE) {
                FloatVector re = fromArray(F, y, at);
                FloatVector im = fromArray(F, y, at + LANES);
                FloatVector power = re.fma(re, im.mul(im));
                FloatVector u = power.mul(scale);
                var over = u.compare(VectorOperators.GT, one);
                FloatVector excess = one.div(one.blend(u, over).sqrt()).sub(pivot);
                FloatVector cross = excess.mul(power);
                re.mul(excess).intoArray(error, at);
                im.mul(excess).intoArray(error, at + LANES);
                errorPower = cross.fma(excess, errorPower);
                crossSum = crossSum.add(cross);
                clipped = clipped.add(FloatVector.zero(F).blend(one, over));
            }
            errorPower.intoArray(lanes, part);
            crossSum.intoArray(lanes, LANES + part);
            clipped.intoArray(lanes, 2 * LANES + part);
        }
    }

    @Override
    void rappLanes(Saturation curve, float[] y, int from, int to, float[] drive, float pivot, float[] error) {
        FloatVector one = broadcast(F, 1f);
        for (int part = 0; part < LANES; part += WIDTH) {
            FloatVector scale = fromArray(F, drive, part);
            FloatVector errorPower = FloatVector.zero(F);
            FloatVector crossSum = errorPower;
            FloatVector clipped = errorPower;
            for (int at = from + part; at < to; at += SAMPLE) {
                FloatVector re = fromArray(F, y, at);
                FloatVector im = fromArray(F, y, at + LANES);
                FloatVector power = re.fma(re, im.mul(im));
                FloatVector u = power.mul(scale);
                var over = u.compare(VectorOperators.GT, one);
                FloatVector larger = one.blend(u, over);
                FloatVector ratio = u.blend(one, over).div(larger);
                FloatVector w = ratio;
                for (int i = 1; i < curve.smoothness; i++) {
                    w = w.mul(ratio);
                }
                FloatVector series = FloatVector.zero(F);
                for (int i = curve.knee.length - 1; i >= 0; i--) {
                    series = series.fma(w, broadcast(F, curve.knee[i]));
                }
                FloatVector excess = series.fma(w, one).div(larger.sqrt()).sub(pivot);
                FloatVector cross = excess.mul(power);
                re.mul(excess).intoArray(error, at);
                im.mul(excess).intoArray(error, at + LANES);
                errorPower = cross.fma(excess, errorPower);
                crossSum = crossSum.add(cross);
                clipped = clipped.add(FloatVector.zero(F).blend(one, over));
            }
            errorPower.intoArray(lanes, part);
            crossSum.intoArray(lanes, LANES + part);
            clipped.intoArray(lanes, 2 * LANES + part);
        }
    }

    @Override
    void tallyLanes(float[] y, int from, int to, float[] drive, float[] error) {
        FloatVector one = broadcast(F, 1f);
        for (int part = 0; part < LANES; part += WIDTH) {
            FloatVector scale = fromArray(F, drive, part);
            FloatVector errorPower = FloatVector.zero(F);
            FloatVector crossRe = errorPower;
            FloatVector crossIm = errorPower;
            FloatVector clipped = errorPower;
            for (int at = from + part; at < to; at += SAMPLE) {
                FloatVector re = fromArray(F, y, at);
                FloatVector im = fromArray(F, y, at + LANES);
                FloatVector errorRe = fromArray(F, error, at);
                FloatVector errorIm = fromArray(F, error, at + LANES);
                var over = re.fma(re, im.mul(im)).mul(scale).compare(VectorOperators.GT, one);
                errorPower = errorPower.add(errorRe.mul(errorRe).add(errorIm.mul(errorIm)));
                crossRe = crossRe.add(errorRe.mul(re).add(errorIm.mul(im)));
                crossIm = crossIm.add(errorIm.mul(re).sub(errorRe.mul(im)));
                clipped = clipped.add(FloatVector.zero(F).blend(one, over));
            }
            errorPower.intoArray(lanes, part);
            crossRe.intoArray(lanes, LANES + part);
            clipped.intoArray(lanes, 2 * LANES + part);
            crossIm.intoArray(lanes, 3 * LANES + part);
        }
    }

    @Override
    public void turnLayers(float[] in, int from, float[] cosines, float[] sines, int floats, float[] out, int to) {
        VectorShuffle<Float> swap = SWAPS.get(0);
        for (int i = 0; i < floats; i += WIDTH) {
            FloatVector sum = FloatVector.zero(F);
            for (int at = i; FIRST + at < cosines.length; at += floats) {
                FloatVector x = fromArray(F, in, from + at);
                sum = x.rearrange(swap)
                        .fma(fromArray(F, sines, FIRST + at), x.fma(fromArray(F, cosines, FIRST + at), sum));
            }
            sum.intoArray(out, to + i);
        }
    }
}
