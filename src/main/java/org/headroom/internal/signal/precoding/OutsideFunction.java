package org.headroom.internal.signal.precoding;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.headroom.api.Amplifier;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TreeReader;
import org.headroom.internal.base.io.TreeWriter;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.jspecify.annotations.Nullable;

/**
 * A precoder that is a function in the program which started Headroom. It gets a whole trial's estimates at once.
 *
 * @param seesLink whether it is told the operating point, and so is called anew for each
 * @param state that point, once it is known
 */
public record OutsideFunction(
        FunctionLine.Address address,
        String name,
        boolean seesLink,
        @Nullable PrecoderState state) implements PrecoderModel {
    /** The environment variable in which that program lists its functions. */
    public static final String VARIABLE = "HEADROOM_PRECODERS";

    /** The amplifier's curve is sent at these levels of u. */
    private static final Doubles LEVELS_DB = Doubles.generate(401, i -> (i - 200) / 4.0);

    /** From the variable's JSON. A function without a version may have changed, so its work is never taken up again. */
    public static List<Kind<Context, PrecoderModel>> kinds(String listing) {
        Node listed = TreeReader.parse(listing, Node.Origin.named(VARIABLE), true);
        FunctionLine.Address address = new FunctionLine.Address(
                Integer.parseInt(listed.get("port").text()), listed.get("token").text());
        return listed.get("functions").items().stream()
                .map(function -> {
                    String name = function.get("name").text();
                    String version = function.get("version").isNull()
                            ? UUID.randomUUID().toString()
                            : function.get("version").text();
                    return Kind.<Context, PrecoderModel>of(name, name, List.of(), link -> {
                        link.choices().identify("precoder.version", version);
                        return new OutsideFunction(
                                address, name, function.get("sees_link").text().equals("true"), null);
                    });
                })
                .toList();
    }

    @Override
    public PrecoderModel at(PrecoderState point) {
        return seesLink ? new OutsideFunction(address, name, true, point) : this;
    }

    @Override
    public boolean followsPower() {
        return seesLink;
    }

    @Override
    public boolean setsPowers() {
        return true;
    }

    @Override
    public boolean takesWholeTrials() {
        return true;
    }

    /** The cost of a pseudo-inverse in NumPy. */
    @Override
    public double cost(Load load) {
        return 80 * load.entries();
    }

    @Override
    public long bytes(long channelBytes) {
        return channelBytes;
    }

    @Override
    public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        Batch batch = new Batch(cluster, estimate);
        return new ExplicitBeams(cluster, estimate, kernels, batch::read) {
            @Override
            public void collect(int subcarriers) {
                batch.add(subcarriers);
            }
        };
    }

    private byte[] header(Cluster cluster, int subcarriers, int antennas) {
        Map<String, Object> header = new LinkedHashMap<>();
        List<Integer> served = cluster.served();
        header.put("name", name);
        header.put("shape", List.of(subcarriers, served.size(), antennas));
        if (state != null) {
            Amplifier amplifier = state.amplifier();
            header.put("shares", PrecoderState.pick(state.shares(), served));
            header.put("noise", PrecoderState.pick(state.noise(), served));
            header.put("csi_error", PrecoderState.pick(state.csiError(), served));
            header.put("saturation_w", state.saturationW());
            header.put("power_w", state.powerW());
            header.put("noise_w", state.noiseW());
            header.put("back_off", state.backOff());
            header.put("levels_db", LEVELS_DB);
            header.put("gains", LEVELS_DB.map(db -> amplifier.gain(Units.ratio(db))));
            header.put("phases", LEVELS_DB.map(db -> amplifier.phase(Units.ratio(db))));
        }
        header.replaceAll((key, value) ->
                value instanceof Doubles numbers ? numbers.stream().boxed().toList() : value);
        return TreeWriter.json(header).getBytes(StandardCharsets.UTF_8);
    }

    /** A trial's estimates, and then its weights: interleaved, by subcarrier, served user and antenna. */
    private final class Batch {
        private final Cluster cluster;
        private final ChannelEstimate estimate;
        private final int matrix;
        private float[] values = {};
        private byte[] header = {};

        Batch(Cluster cluster, ChannelEstimate estimate) {
            this.cluster = cluster;
            this.estimate = estimate;
            matrix = 2 * cluster.served().size() * estimate.antennas();
        }

        void add(int subcarriers) {
            if (values.length == 0) {
                values = new float[Math.multiplyExact(subcarriers, matrix)];
                header = header(cluster, subcarriers, estimate.antennas());
            }
            ComplexRows h = estimate.matrix();
            int at = estimate.subcarrier() * matrix;
            for (int user : cluster.served()) {
                for (int m = 0; m < h.columns(); m++, at += 2) {
                    values[at] = h.re(user, m);
                    values[at + 1] = h.im(user, m);
                }
            }
            try {
                if (estimate.subcarrier() == subcarriers - 1 && !FunctionLine.call(address, header, values)) {
                    throw new InputException("precoder = " + name + ": the function failed.");
                }
            } catch (IOException e) {
                throw new UncheckedIOException(
                        "precoder = " + name + ": its program does not answer (" + e.getMessage() + ").", e);
            }
        }

        boolean read(ComplexRows beams) {
            for (int k = 0, at = estimate.subcarrier() * matrix; k < beams.rows(); k++) {
                for (int m = 0; m < beams.columns(); m++, at += 2) {
                    beams.set(k, m, values[at], values[at + 1]);
                }
            }
            return true;
        }
    }
}
