package org.headroom.internal.files.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.internal.files.channels.ChannelBins;
import org.headroom.internal.files.channels.ChannelFile;

/** Describes channel files for tests. */
public final class ChannelFiles {
    private ChannelFiles() {}

    /** One file of frequency responses. */
    public static ChannelFile of(
            Path file,
            String variable,
            List<String> axes,
            List<Integer> users,
            String section,
            Optional<ChannelBins> channelBins) {
        return new ChannelFile(
                new ChannelFile.Sources(List.of(file), "", Map.of()),
                variable,
                axes,
                new ChannelFile.Cut(users, List.of(), List.of()),
                ChannelFile.Delaying.NONE,
                section,
                channelBins);
    }
}
