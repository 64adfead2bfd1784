package org.headroom.internal.files.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Numbers that lie one after another in a stream, as in .npy and SigMF files.
 *
 * @param kind NumPy's letter: f, i or u
 * @param width the bytes of one real number
 */
record RawNumbers(char kind, int width, boolean complex, ByteOrder order) {
    private static final int CHUNK_BYTES = 1 << 16;

    int bytes() {
        return complex ? 2 * width : width;
    }

    Variable.Type type() {
        return complex ? Variable.Type.COMPLEX : kind == 'f' ? Variable.Type.REAL : Variable.Type.INTEGER;
    }

    /** Fills an array from records of {@code recordBytes}, in which its value starts at {@code offset}. */
    NumberArray fill(NumberArray array, InputStream in, int offset, int recordBytes) throws IOException {
        return fill(array, 0, array.size(), in, offset, recordBytes);
    }

    /** Reads numbers into a range of the array. */
    NumberArray fill(NumberArray array, int from, int to, InputStream in, int offset, int recordBytes)
            throws IOException {
        for (int index = from; index < to; ) {
            int records = Math.min(Math.max(1, CHUNK_BYTES / recordBytes), to - index);
            ByteBuffer chunk = take(in, records * recordBytes).order(order);
            for (int at = offset; at < chunk.capacity(); at += recordBytes) {
                array.set(index++, value(chunk, at), complex ? value(chunk, at + width) : 0);
            }
        }
        return array;
    }

    private double value(ByteBuffer bytes, int at) {
        if (kind == 'f') {
            return width == 8 ? bytes.getDouble(at) : width == 4 ? bytes.getFloat(at) : half(bytes.getShort(at));
        }
        long signed =
                switch (width) {
                    case 1 -> bytes.get(at);
                    case 2 -> bytes.getShort(at);
                    case 4 -> bytes.getInt(at);
                    default -> bytes.getLong(at);
                };
        return (double) signed + (kind == 'u' && signed < 0 ? Math.scalb(1.0, 8 * width) : 0);
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double size = exponent == 31
                ? Double.NaN
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
        return bits < 0 ? -size : size;
    }

    static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException("it ends too early");
        }
        return ByteBuffer.wrap(bytes);
    }
}
