package org.headroom.internal.config.vocabulary;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.Allocator;
import org.headroom.api.Channel;
import org.headroom.internal.base.io.OutsideCall;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.CustomChannel;
import org.headroom.internal.signal.channel.DelayProfiles;
import org.headroom.internal.signal.channel.DelayedWave;
import org.headroom.internal.signal.channel.OutsideChannel;
import org.headroom.internal.signal.channel.Rician;
import org.headroom.internal.signal.channel.TappedChannel;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.precoding.MaximumRatio;
import org.headroom.internal.signal.precoding.OutsideFunction;
import org.headroom.internal.signal.precoding.OutsideTransmitter;
import org.headroom.internal.signal.precoding.PrecoderModel;
import org.headroom.internal.signal.precoding.RegularizedZf;
import org.headroom.internal.signal.precoding.Z3ro;
import org.headroom.internal.signal.precoding.ZeroForcing;
import org.headroom.internal.signal.probes.Probes;
import org.headroom.internal.study.allocators.Allocators;
import org.headroom.internal.study.sweep.Policy;
import org.headroom.internal.study.tables.DerivedColumn;
import org.headroom.internal.study.tables.Readout;
import org.headroom.internal.theory.prediction.ClosedForm;
import org.headroom.internal.theory.prediction.Covariance;
import org.headroom.internal.theory.prediction.Prediction;

/** Every part that a config can choose. A new part is one file and one line here. */
public record Catalog(
        List<Kind<PrecoderModel.Context, PrecoderModel>> precoders,
        List<Kind<ChannelModel.Context, ChannelModel>> channels,
        List<Kind<Policy.Context, Policy>> allocators,
        List<Probe> probes,
        Readout readout,
        Plugins plugins) {
    public static final Catalog STANDARD = new Catalog(
            List.of(ZeroForcing.KIND, MaximumRatio.KIND, RegularizedZf.KIND, Z3ro.KIND),
            List.of(
                    Rician.RAYLEIGH,
                    Rician.KIND,
                    DelayedWave.LINE_OF_SIGHT,
                    TappedChannel.KIND,
                    DelayProfiles.TDL,
                    DelayProfiles.CDL),
            List.of(
                    Allocators.REF_E,
                    Allocators.REF_FPDA,
                    Allocators.DAPA_E,
                    Allocators.DAPA_FPDA,
                    Allocators.GLOBAL,
                    Allocators.GLOBAL_SELECT,
                    Allocators.MAX_MIN,
                    Allocators.NETWORK,
                    Allocators.LAWFUL_FPDA,
                    Allocators.GLOBAL_UNCLIPPED),
            Probes.ALL,
            new Readout(
                    List.of(ClosedForm.PAPER, ClosedForm.REFINED, Covariance.COVARIANCE, Covariance.UNCORRELATED),
                    List.of()),
            Plugins.none());

    public Catalog withPrecoder(Kind<PrecoderModel.Context, PrecoderModel> kind) {
        return new Catalog(plus(precoders, kind), channels, allocators, probes, readout, plugins);
    }

    public Catalog withChannel(Kind<ChannelModel.Context, ChannelModel> kind) {
        return new Catalog(precoders, plus(channels, kind), allocators, probes, readout, plugins);
    }

    public Catalog withAllocator(Kind<Policy.Context, Policy> kind) {
        return new Catalog(precoders, channels, plus(allocators, kind), probes, readout, plugins);
    }

    public Catalog withProbe(Probe probe) {
        return new Catalog(precoders, channels, allocators, plus(probes, probe), readout, plugins);
    }

    public Catalog withPrediction(Prediction prediction) {
        return new Catalog(
                precoders,
                channels,
                allocators,
                probes,
                new Readout(plus(readout.predictions(), prediction), readout.columns()),
                plugins);
    }

    public Catalog withColumn(DerivedColumn column) {
        return new Catalog(
                precoders,
                channels,
                allocators,
                probes,
                new Readout(readout.predictions(), plus(readout.columns(), column)),
                plugins);
    }

    /** With what a researcher wrote against the public interfaces. */
    public Catalog with(Plugins own) {
        Catalog all = new Catalog(precoders, channels, allocators, probes, readout, own);
        for (Map.Entry<String, PrecoderModel> added : own.precoders().entrySet()) {
            all = all.withPrecoder(fixed(added.getKey(), added.getValue()));
        }
        for (Map.Entry<String, Channel> added : own.channels().entrySet()) {
            all = all.withChannel(fixed(added.getKey(), new CustomChannel(added.getValue())));
        }
        for (Map.Entry<String, Allocator> added : own.allocators().entrySet()) {
            all = all.withAllocator(fixed(added.getKey(), new Policy.ByAllocator(added.getValue())));
        }
        for (OutsideCall function : own.functions()) {
            all = switch (function.role()) {
                case "precoder" -> all.withPrecoder(OutsideFunction.kind(function));
                case "transmitter" -> all.withPrecoder(OutsideTransmitter.kind(function));
                case "channel" -> all.withChannel(OutsideChannel.kind(function));
                default -> all;
            };
        }
        return all;
    }

    private static <C, T> Kind<C, T> fixed(String name, T part) {
        return Kind.of(name, name, List.of(), unused -> part);
    }

    private static <T> List<T> plus(List<T> known, T added) {
        return Stream.concat(known.stream(), Stream.of(added)).toList();
    }

    /** What the key {@code metrics} can list. */
    List<String> metrics() {
        return Stream.concat(Probes.metrics(probes).stream(), readout.optionalNames().stream())
                .toList();
    }

    /** The precoders, channels and allocators. */
    public List<Kind<?, ?>> kinds() {
        return Stream.of(precoders, channels, allocators)
                .<Kind<?, ?>>flatMap(List::stream)
                .toList();
    }
}
