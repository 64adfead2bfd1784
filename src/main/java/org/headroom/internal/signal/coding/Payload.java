package org.headroom.internal.signal.coding;

import java.util.Arrays;
import org.headroom.internal.base.numeric.RandomStream;

/** One user's blocks in one slot: drawn and encoded at the transmitter, and compared with what a decoder makes of them. */
public final class Payload {
    /** The buffers of one thread, which all of its payloads share. */
    public static final class Scratch {
        private final byte[] word = new byte[LiftedCode.MOST_COLUMNS * LiftedCode.LARGEST_SIZE];
        private final float[] ratios = new float[word.length];
    }

    /** What went wrong in one slot. */
    public static final class Errors {
        private int blocks;
        private int bits;

        public int blocks() {
            return blocks;
        }

        public int bits() {
            return bits;
        }
    }

    private final BlockFormat format;
    private final Scratch scratch;
    private final byte[] transport;

    /** The data bits of each codeword. */
    private final byte[][] sent;

    /** The bits of a transport block in each of its codewords. */
    private final int share;

    public Payload(BlockFormat format, Scratch scratch) {
        this.format = format;
        this.scratch = scratch;
        transport = new byte[format.payloadBits() + format.check().length];
        share = transport.length / format.segments().size();
        sent = new byte[format.blocks() * format.segments().size()]
                [format.segments().get(0).dataBits()];
    }

    /** Draws new data and writes its bits on the air. Returns how many there are. */
    public int encode(RandomStream random, byte[] air) {
        int at = 0;
        for (int i = 0; i < sent.length; i++) {
            int segment = i % format.segments().size();
            if (segment == 0) {
                drawTransportBlock(random);
            }
            System.arraycopy(transport, segment * share, sent[i], 0, share);
            format.segmentCheck().append(sent[i], share);
            CodeBlock block = format.segments().get(segment);
            LiftedCode code = block.code();
            System.arraycopy(sent[i], 0, scratch.word, 0, block.dataBits());
            Arrays.fill(scratch.word, block.dataBits(), code.dataColumns * code.size, (byte) 0);
            code.encode(scratch.word, block.rows());
            for (int position : block.positions()) {
                air[at++] = scratch.word[position];
            }
        }
        return at;
    }

    private void drawTransportBlock(RandomStream random) {
        long word = 0;
        for (int bit = 0; bit < format.payloadBits(); bit++) {
            word = bit % Long.SIZE == 0 ? random.nextLong() : word >>> 1;
            transport[bit] = (byte) (word & 1);
        }
        format.check().append(transport, format.payloadBits());
    }

    /** Decodes from ln P(0)/P(1) of each bit on the air. A block is lost if any bit of it, or of its CRCs, is wrong. */
    public void decode(float[] air, Decoder decoder, Errors errors) {
        errors.blocks = 0;
        errors.bits = 0;
        int at = 0;
        boolean lost = false;
        for (int i = 0; i < sent.length; i++) {
            int segment = i % format.segments().size();
            CodeBlock block = format.segments().get(segment);
            collect(block, air, at);
            at += block.sentBits();
            decoder.decode(block, scratch.ratios, scratch.word);
            if (!Arrays.equals(sent[i], 0, sent[i].length, scratch.word, 0, sent[i].length)) {
                lost = true;
                for (int bit = 0; bit < Math.min(share, format.payloadBits() - segment * share); bit++) {
                    errors.bits += sent[i][bit] ^ scratch.word[bit];
                }
            }
            if (lost && segment == format.segments().size() - 1) {
                errors.blocks++;
                lost = false;
            }
        }
    }

    /** Undoes the rate matching: repeated bits add up, and the filler is known. */
    private void collect(CodeBlock block, float[] air, int from) {
        LiftedCode code = block.code();
        Arrays.fill(scratch.ratios, 0, (code.dataColumns + block.rows()) * code.size, 0);
        Arrays.fill(scratch.ratios, block.dataBits(), code.dataColumns * code.size, 4 * Decoder.CERTAIN);
        int[] positions = block.positions();
        for (int i = 0; i < positions.length; i++) {
            scratch.ratios[positions[i]] += air[from + i];
        }
    }
}
