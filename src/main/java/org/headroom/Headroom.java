package org.headroom;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.headroom.api.Allocator;
import org.headroom.api.Amplifier;
import org.headroom.api.AwarePrecoder;
import org.headroom.api.Channel;
import org.headroom.api.InputException;
import org.headroom.api.Precoder;
import org.headroom.api.SampleStage;
import org.headroom.api.Table;
import org.headroom.internal.app.campaign.Campaign;
import org.headroom.internal.app.campaign.Observer;
import org.headroom.internal.app.campaign.Outputs;
import org.headroom.internal.app.campaign.Resources;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.config.study.Shipped;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.config.vocabulary.Plugins;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.signal.precoding.CustomPrecoder;
import org.headroom.internal.study.store.Shard;
import org.jspecify.annotations.Nullable;

/**
 * Builds and runs a study. Keys and values are those of a config file, and are checked when the study runs.
 *
 * <pre>{@code
 * Table results = Headroom.study()
 *         .set("antennas", 64)
 *         .set("users", 4)
 *         .sweep("ibo_db", 0, 3, 6)
 *         .run()
 *         .table("results");
 * }</pre>
 *
 * <p>An instance is immutable: each method returns a new one, so a base study can be varied freely. Nothing here prints
 * or exits. Start Java with {@code --add-modules jdk.incubator.vector} for the SIMD kernels; results are the same
 * without them.
 */
public final class Headroom {
    private final Config config;
    private final Plugins plugins;
    private final Resources resources;

    private Headroom(Config config, Plugins plugins, Resources resources) {
        this.config = config;
        this.plugins = plugins;
        this.resources = resources;
    }

    /** {@return a study with every key at its default} */
    public static Headroom study() {
        return new Headroom(Config.empty("study"), Plugins.none(), Resources.allCores());
    }

    /**
     * Starts from a config file.
     *
     * @param file YAML or JSON, or the {@code run.json} of an earlier run
     * @return the study
     * @throws InputException if the file cannot be read or has an unknown key
     */
    public static Headroom load(Path file) {
        return new Headroom(Config.read(file).requireKnownKeys(), Plugins.none(), Resources.allCores());
    }

    /**
     * Starts from a shipped study.
     *
     * @param name as {@code headroom new} lists it
     * @return the study
     * @throws InputException if there is none of that name
     */
    public static Headroom shipped(String name) {
        return new Headroom(Shipped.find(name).config(), Plugins.none(), Resources.allCores());
    }

    /** {@return this release's version} */
    public static String version() {
        return RunRecord.version();
    }

    /**
     * Sets a key, which then is no longer swept.
     *
     * @param key dotted or not, such as {@code amplifier.smoothness}
     * @param value a number, text, path, array, list or map; null removes the key
     * @return the changed study
     * @throws InputException if the key is unknown
     */
    public Headroom set(String key, @Nullable Object value) {
        return new Headroom(
                config.with(key, Node.of(value, Node.Origin.named(config.name())))
                        .requireKnownKeys(),
                plugins,
                resources);
    }

    /**
     * Sweeps a key. The grid is the product of all swept keys.
     *
     * @param key dotted or not
     * @param values the values, or one array, list or range such as {@code "-4:1:8"} that holds them
     * @return the changed study
     */
    public Headroom sweep(String key, Object... values) {
        return set("sweep." + key, values.length == 1 && !(values[0] instanceof Map) ? values[0] : values);
    }

    /**
     * Limits the threads. Results do not depend on it.
     *
     * @param count at least 1; the default is one per core
     * @return the changed study
     */
    public Headroom threads(int count) {
        if (count < 1) {
            throw new InputException("threads = " + count + ": out of range. Use at least 1.");
        }
        return new Headroom(config, plugins, new Resources(count, null));
    }

    /**
     * Uses your amplifier. To compare it with others, sweep {@code amplifier.model} over its name afterwards.
     *
     * @param name its name in the tables
     * @param amplifier the curves
     * @return the changed study
     */
    public Headroom amplifier(String name, Amplifier amplifier) {
        return plug(added -> added.amplifiers().put(name, amplifier)).set("amplifier.model", name);
    }

    /**
     * Uses your channel. To compare it with others, sweep {@code channel.model} over its name afterwards.
     *
     * @param name its name in the tables
     * @param channel the fading
     * @return the changed study
     */
    public Headroom channel(String name, Channel channel) {
        return plug(added -> added.channels().put(name, channel)).set("channel.model", name);
    }

    /**
     * Uses your precoder. To compare it with others, sweep {@code precoder} over its name afterwards.
     *
     * @param name its name in the tables
     * @param precoder the beams
     * @return the changed study
     */
    public Headroom precoder(String name, Precoder precoder) {
        return plug(added -> added.precoders().put(name, new CustomPrecoder(precoder)))
                .set("precoder", name);
    }

    /**
     * The same for a precoder that designs for the operating point.
     *
     * @param name its name in the tables
     * @param precoder the beams
     * @return the changed study
     */
    public Headroom precoder(String name, AwarePrecoder precoder) {
        return plug(added -> added.precoders().put(name, new CustomPrecoder.Aware(precoder, null)))
                .set("precoder", name);
    }

    /**
     * Puts your stage before the amplifiers. To compare with and without it, sweep {@code own_stage} over its name and
     * {@code none} afterwards.
     *
     * @param name its name in the tables
     * @param stage what it does to the samples
     * @return the changed study
     */
    public Headroom stage(String name, SampleStage stage) {
        return plug(added -> added.stages().put(name, stage)).set("own_stage", name);
    }

    /**
     * Adds your allocator after the configured ones, or after the default ones.
     *
     * @param name its name in the tables
     * @param allocator the rule
     * @return the changed study
     */
    public Headroom allocator(String name, Allocator allocator) {
        return new Headroom(
                config.withAllocator(name), plug(added -> added.allocators().put(name, allocator)).plugins, resources);
    }

    private Headroom plug(Consumer<Plugins> addition) {
        Plugins added = plugins.copy();
        addition.accept(added);
        return new Headroom(config, added, resources);
    }

    /**
     * Runs the study in memory.
     *
     * @return its tables
     * @throws InputException if a setting is bad; no work has started then
     */
    public Results run() {
        ResolvedStudy resolved = ResolvedStudy.of(config, Catalog.STANDARD.with(plugins));
        Map<String, Table> tables = resources.tables(resolved, resolved.writesUsers(), Observer.SILENT);
        return new Results(
                List.copyOf(tables.keySet()), name -> Objects.requireNonNull(tables.get(name)), resolved.warnings());
    }

    /**
     * Runs the study as {@code headroom run} does, with tables, figures, report and checkpoint in a folder. A study with
     * plug-ins is never resumed, since their code may have changed.
     *
     * @param folder created if need be; results of another study there are moved aside, and no file of yours is replaced
     * @return its tables
     * @throws InputException if a setting is bad; no work has started then
     * @throws UncheckedIOException if the folder cannot be written
     */
    public Results run(Path folder) {
        List<String> kept = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void kept(String message) {
                kept.add(message);
            }
        };
        try {
            new Campaign(
                            ResolvedStudy.of(config, Catalog.STANDARD.with(plugins)),
                            folder,
                            Shard.WHOLE,
                            false,
                            new Outputs(true, false),
                            "Headroom.run(folder), from Java")
                    .run(resources, observer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Results.read(folder, kept);
    }
}
