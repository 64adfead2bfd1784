package org.headroom.internal.signal.channel;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.hipparchus.complex.Complex;

/** The delay-line profiles A to E of 3GPP TR 38.901, with delays in units of the RMS delay spread. */
public final class DelayProfiles {
    private static final Key PROFILE = new Key(
            "channel.profile",
            ValueType.choice("A", "B", "C", "D", "E"),
            "A",
            "The TDL or CDL profile of 3GPP TR 38.901.");
    private static final Key SPREAD =
            new Key("channel.delay_spread_ns", ValueType.number(0, 1e9), "100", "That profile's RMS delay spread.");

    public static final Kind<ChannelModel.Context, ChannelModel> TDL =
            Kind.of("tdl", "TDL", List.of(PROFILE, SPREAD), link -> read(link, false));
    public static final Kind<ChannelModel.Context, ChannelModel> CDL =
            Kind.of("cdl", "CDL", List.of(PROFILE, SPREAD), link -> read(link, true));

    private static final int DELAY = 1;
    private static final int POWER = 2;
    private static final int FADING = 3;
    private static final int AZIMUTH = 4;
    private static final int ZENITH = 5;
    private static final int AZIMUTH_SPREAD = 6;
    private static final int ZENITH_SPREAD = 7;

    private final List<List<String>> taps;
    private final Doubles delaysS;
    private final Doubles powers;

    private DelayProfiles(String table, String profile, double delaySpreadS) {
        taps = TextFiles.resource(table)
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .filter(cells -> cells.get(0).equalsIgnoreCase(profile))
                .toList();
        delaysS = column(DELAY).map(delay -> delaySpreadS * delay);
        powers = column(POWER).map(Units::ratio).normalized();
    }

    private static TappedChannel read(ChannelModel.Context link, boolean clustered) {
        String profile = link.choices().text(PROFILE);
        double spread = link.choices().number(SPREAD) * 1e-9;
        Scene scene = Scene.read(link, clustered || profile.equals("D") || profile.equals("E"), !clustered);
        if (clustered && scene.ranges().size() > 0) {
            throw link.choices()
                    .error(
                            link.choices().has(Scene.RANGES) ? Scene.RANGES : Scene.POSITIONS,
                            "the rays of cdl are plane waves. Give angles_deg and elevations_deg, or use the model rician or line-of-sight.");
        }
        return link.choices()
                .once(
                        TappedChannel.class,
                        List.of(clustered, profile, spread, scene),
                        () -> clustered ? cdl(profile, spread, scene) : tdl(profile, spread, scene));
    }

    private Doubles column(int index) {
        return Doubles.generate(
                taps.size(), tap -> Double.parseDouble(taps.get(tap).get(index)));
    }

    /** {@code profile} is a letter from a to e. */
    public static TappedChannel tdl(String profile, double delaySpreadS, Scene scene) {
        DelayProfiles table = new DelayProfiles("tdl.csv", profile, delaySpreadS);
        return new TappedChannel(
                table.delaysS, table.powers, table.taps.get(0).get(FADING).equals("los"), scene);
    }

    /** The direct ray points to the user, or without one the clusters' circular mean does. */
    public static TappedChannel cdl(String profile, double delaySpreadS, Scene scene) {
        DelayProfiles table = new DelayProfiles("cdl.csv", profile, delaySpreadS);
        boolean direct = table.taps.get(0).get(FADING).equals("specular");
        Doubles azimuths = table.column(AZIMUTH);
        Doubles tabled = table.column(ZENITH);
        double middle = direct
                ? tabled.get(0)
                : Doubles.generate(tabled.size(), tap -> tabled.get(tap) * table.powers.get(tap))
                        .sum();
        Doubles zeniths = scene.elevationsDeg().size() == 0 ? tabled : tabled.map(zenith -> zenith - middle + 90);
        Complex mean = IntStream.range(0, azimuths.size())
                .mapToObj(tap ->
                        new Complex(0, Math.toRadians(azimuths.get(tap))).exp().multiply(table.powers.get(tap)))
                .reduce(Complex.ZERO, Complex::add);
        double centre = direct ? azimuths.get(0) : Math.toDegrees(mean.getArgument());
        List<RayCluster> clusters = IntStream.range(0, azimuths.size())
                .mapToObj(tap -> direct && tap == 0
                        ? new RayCluster(0, zeniths.get(tap), 0, 0)
                        : new RayCluster(
                                azimuths.get(tap) - centre,
                                zeniths.get(tap),
                                table.column(AZIMUTH_SPREAD).get(tap),
                                table.column(ZENITH_SPREAD).get(tap)))
                .toList();
        return new TappedChannel(table.delaysS, table.powers, direct, scene, clusters);
    }
}
