package org.headroom.internal.files.channels;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.signal.channel.StoredChannel;

/** Gathers a file's frequency responses, and checks them. {@code isChannel} is false for a precoder's weights. */
record Responses(Path file, boolean isChannel) {
    StoredChannel read(ChannelArray array, ChannelBins bins, int[] chosen, Remarks remarks) {
        float[] values = array.gather(bins.used());
        int antennas = array.length(ChannelArray.ANTENNA);
        BitSet heard = new BitSet();
        BitSet sending = new BitSet();
        for (int at = 0; at < values.length; at++) {
            int row = at / 2 / antennas;
            if (!Float.isFinite(values[at])) {
                throw new InputException(file + ": the value at realization "
                        + (row / chosen.length / bins.used().size() + 1) + ", subcarrier "
                        + (bins.used().get(row / chosen.length % bins.used().size()) + 1) + ", user "
                        + (chosen[row % chosen.length] + 1) + ", antenna " + (at / 2 % antennas + 1)
                        + " (counting from 1) is not finite. Correct it, or leave that user out with channel.users.");
            }
            if (values[at] != 0) {
                heard.set(row);
                sending.set(at / 2 % antennas);
            }
        }
        StoredChannel channel = new StoredChannel(
                values, array.length(ChannelArray.REALIZATION), bins.used().size(), chosen.length, antennas);
        int rows =
                (int) IntStream.range(0, chosen.length).filter(channel::isHeard).count()
                        * channel.realizations()
                        * channel.subcarriers();
        if (isChannel && heard.cardinality() < rows) {
            remarks.warn(
                    file + ": in " + (rows - heard.cardinality()) + " of " + rows
                            + " cases a user's channel is zero on a subcarrier that is not empty throughout. Data is sent there, and lost. Leave out those realizations or users.");
        }
        if (isChannel && rows > 0 && sending.cardinality() < antennas) {
            remarks.warn(file + ": the channel of antenna " + (sending.nextClearBit(0) + 1)
                    + " is all zero, yet it counts towards the array and its power. Cut it out if it is not there.");
        }
        return channel;
    }
}
