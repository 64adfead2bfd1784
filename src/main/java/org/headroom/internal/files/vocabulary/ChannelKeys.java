package org.headroom.internal.files.vocabulary;

import static org.headroom.internal.base.keys.ValueType.choice;
import static org.headroom.internal.base.keys.ValueType.file;
import static org.headroom.internal.base.keys.ValueType.flag;
import static org.headroom.internal.base.keys.ValueType.listOf;
import static org.headroom.internal.base.keys.ValueType.numbers;
import static org.headroom.internal.base.keys.ValueType.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.files.data.ChannelFile;

/** The keys that choose a channel, or its file. Each model brings its own. */
public final class ChannelKeys {
    static final List<Key> ALL = new ArrayList<>();

    public static final Key CHANNEL = Key.add(
            ALL,
            "channel.model",
            choice(Stream.concat(Kind.names(Catalog.STANDARD.channels()).stream(), Stream.of("file"))
                    .toList()),
            "",
            "By default iid-rayleigh, or file if channel.file is given.");

    public static final Key DOMAIN = Key.add(
            ALL, "channel.domain", choice("frequency", "time"), "frequency", "Where a tapped channel is applied.");
    public static final Key CHANNEL_FILE =
            Key.add(ALL, "channel.file", file(), "", "A complex array in a .npy, .npz or .mat file.");
    public static final Key VARIABLE =
            Key.add(ALL, "channel.variable", text(), "", "The array's name, if the file holds several.");
    public static final Key AXES =
            Key.add(ALL, "channel.axes", listOf(choice(ChannelFile.AXES)), "", "What each axis of the array is.");
    public static final Key CHANNEL_USERS =
            Key.add(ALL, "channel.users", numbers(1, 1e9), "", "Which of the file's users to take, counting from 1.");
    public static final Key KEEP_PATH_LOSS = Key.add(
            ALL, "channel.keep_path_loss", flag(), "false", "Take each user's path loss from the file's mean gain.");

    private ChannelKeys() {}
}
