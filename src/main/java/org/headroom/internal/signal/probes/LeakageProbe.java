package org.headroom.internal.signal.probes;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.frontend.Emissions;
import org.headroom.internal.signal.measure.Block;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Moments;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.transmitter.Emitter;
import org.headroom.internal.signal.transmitter.LeakageMeter;
import org.hipparchus.analysis.differentiation.Gradient;

/** Each site's ACLR and EVM, as a standard measures them at the antennas' connectors. A network's columns show its worst site. */
public record LeakageProbe() implements Probe {
    public static final String METRIC = "emissions";

    // The terms of a site's moments. The error is against the pivot.
    private static final int INPUT = 0;
    private static final int CROSS_RE = 1;
    private static final int CROSS_IM = 2;
    private static final int ERROR = 3;
    private static final int LOWER = 4;
    private static final int UPPER = 5;
    private static final int TERMS = 6;

    /** One site's values, with the half-widths of their 95% intervals in dB. */
    public record AtSite(Emissions emissions, double aclrHalfWidthDb, double evmHalfWidthDb) {
        /** At so many half-widths towards the worse end. None counts as more than {@code mostDb}, nor does an unknown one. */
        public Emissions shifted(double halfWidths, double mostDb) {
            return emissions.worsened(
                    halfWidths * (aclrHalfWidthDb < mostDb ? aclrHalfWidthDb : mostDb),
                    halfWidths * (evmHalfWidthDb < mostDb ? evmHalfWidthDb : mostDb));
        }
    }

    @Override
    public String name() {
        return METRIC;
    }

    @Override
    public List<String> metrics() {
        return List.of(METRIC);
    }

    @Override
    public Set<Need> needs(Set<String> metrics) {
        return Set.of(Need.LEAKAGE);
    }

    @Override
    public Optional<String> objection(LinkSetup setup) {
        return SpectrumProbe.lacksRoom(METRIC, setup.grid());
    }

    private static int directions(LinkSetup setup) {
        return setup.channel()
                .geometry()
                .map(scene -> scene.searchedDirections().size())
                .orElse(0);
    }

    /** A site has its moments, three powers for each antenna, and two for each direction. */
    private static int perSite(LinkSetup setup) {
        return Moments.size(TERMS) + 3 * setup.antennas() + 2 * directions(setup);
    }

    @Override
    public int size(LinkSetup setup) {
        return setup.arrays() * perSite(setup);
    }

    @Override
    public double cost(LinkSetup setup) {
        return 4.0 * setup.grid().fftSize() * setup.antennas() + Radiation.cost(setup, directions(setup));
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        int perSite = perSite(setup);
        int directions = directions(setup);
        double[] terms = new double[TERMS];
        return (trial, number, sums) -> {
            double weight = trial.weight();
            List<Site> sites = trial.point().senders();
            for (int j = 0; j < sites.size(); j++) {
                Emitter sent = trial.sites().get(j);
                LeakageMeter meter = sent.leakage();
                int start = sites.get(j).number() * perSite;
                terms[INPUT] = sent.inputPower();
                terms[CROSS_RE] = weight * sent.errors().crossRe / setup.grid().fftSize();
                terms[CROSS_IM] = weight * sent.errors().crossIm / setup.grid().fftSize();
                terms[ERROR] = weight * meter.inBandError();
                terms[LOWER] = 0;
                terms[UPPER] = 0;
                int at = start + Moments.size(TERMS);
                for (int m = 0; m < setup.antennas(); m++) {
                    sums.add(at++, meter.inBand(m, weight));
                    for (int side = 0; side < 2; side++) {
                        sums.add(at++, weight * meter.adjacent(side, m));
                        terms[LOWER + side] += weight * meter.adjacent(side, m);
                    }
                }
                for (int i = 0; i < 2 * directions; i++) {
                    sums.add(at++, weight * meter.radiated(i % 2, i / 2));
                }
                sums.addMoments(start, terms);
            }
        };
    }

    /** What a sending site put out. */
    public AtSite at(Measurement measured, Site site) {
        Moments moments =
                new Moments(measured.block(this), site.number() * perSite(measured.setup()), TERMS, measured.trials());
        Gradient input = moments.mean(INPUT);
        Gradient re = moments.mean(CROSS_RE).divide(input);
        Gradient im = moments.mean(CROSS_IM).divide(input);
        Pivot pivot = site.point().pivot();
        Gradient wanted =
                re.add(pivot.re()).square().add(im.add(pivot.im()).square()).multiply(input);
        Gradient distortion =
                moments.mean(ERROR).subtract(re.square().add(im.square()).multiply(input));
        Gradient leakage = moments.mean(
                moments.mean(LOWER).getValue() > moments.mean(UPPER).getValue() ? LOWER : UPPER);
        return new AtSite(
                Emissions.of(wanted.getValue(), distortion.getValue(), leakage.getValue()),
                halfWidthDb(moments, leakage.divide(wanted.add(distortion))),
                halfWidthDb(moments, distortion.divide(wanted)));
    }

    private static double halfWidthDb(Moments moments, Gradient ratio) {
        return Units.db(Math.E) * moments.powerHalfWidth(ratio) / ratio.getValue();
    }

    private Stream<AtSite> sites(Measurement measured) {
        return measured.point().senders().stream().map(site -> at(measured, site));
    }

    private AtSite leakiest(Measurement measured) {
        return sites(measured)
                .min(Comparator.comparingDouble(site -> site.emissions.aclrDb()))
                .orElseThrow();
    }

    private AtSite dirtiest(Measurement measured) {
        return sites(measured)
                .max(Comparator.comparingDouble(site -> site.emissions.evmPercent()))
                .orElseThrow();
    }

    /** The least ACLR of one antenna or, against the whole site's power in the band, of one direction. */
    private double worstDb(Measurement measured, boolean ofDirections) {
        LinkSetup setup = measured.setup();
        Block sums = measured.block(this);
        int directions = directions(setup);
        return measured.point().senders().stream()
                .mapToDouble(site -> {
                    int start = site.number() * perSite(setup) + Moments.size(TERMS);
                    Doubles inBand = Doubles.generate(setup.antennas(), m -> sums.get(start + 3 * m));
                    return ofDirections
                            ? inBand.sum()
                                    / Doubles.generate(2 * directions, i -> sums.get(start + 3 * inBand.size() + i))
                                            .max()
                            : IntStream.range(0, inBand.size())
                                    .filter(m -> inBand.get(m) > 0)
                                    .mapToDouble(m -> inBand.get(m)
                                            / Math.max(sums.get(start + 3 * m + 1), sums.get(start + 3 * m + 2)))
                                    .min()
                                    .orElse(Double.NaN);
                })
                .map(Units::db)
                .min()
                .orElseThrow();
    }

    @Override
    public List<Column> columns() {
        return List.of(
                // A sweep may have points with the spectrum alone.
                new Column(
                        "aclr_db",
                        List.of(METRIC, "aclr"),
                        false,
                        (measured, user) -> !measured.setup().metrics().contains(METRIC)
                                ? new SpectrumProbe().aclrDb(measured)
                                : measured.hasDistortion()
                                        ? leakiest(measured).emissions.aclrDb()
                                        : Double.NaN),
                column("aclr_ci_db", measured -> leakiest(measured).aclrHalfWidthDb),
                column("aclr_worst_antenna_db", measured -> worstDb(measured, false)),
                column("aclr_worst_direction_db", measured -> worstDb(measured, true)),
                column(
                        "transmit_evm_percent",
                        measured -> dirtiest(measured).emissions.evmPercent()),
                column(
                        "transmit_evm_ci_percent",
                        measured -> dirtiest(measured).emissions.evmPercent()
                                * dirtiest(measured).evmHalfWidthDb
                                / Units.db(Math.E)
                                / 2));
    }

    private Column column(String name, ToDoubleFunction<Measurement> value) {
        return new Column(
                name,
                metrics(),
                false,
                (measured, user) -> measured.hasDistortion() ? value.applyAsDouble(measured) : Double.NaN);
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(FigureRequest.of(
                        "transmit-evm",
                        "Error vector magnitude at the antennas, without noise.",
                        FigureRequest.Quantity.of("Transmit EVM", "%"),
                        FigureRequest.Style.LINEAR,
                        "transmit_evm_percent")
                .against("limit", "evm_limit_percent"));
    }
}
