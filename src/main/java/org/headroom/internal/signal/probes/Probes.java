package org.headroom.internal.signal.probes;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.headroom.internal.signal.measure.CountProbe;
import org.headroom.internal.signal.measure.EmissionProbe;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.measure.ReceptionProbe;

/** The one list of probes. Their columns and figures come in this order. */
public final class Probes {
    public static final List<Probe> ALL = List.of(
            new CountProbe(),
            new EmissionProbe(),
            new ReceptionProbe(),
            new DecisionProbe(),
            new ConstellationProbe(),
            new SpectrumProbe(),
            new PaprProbe(),
            new BeamPatternProbe(),
            new AdjacentPatternProbe(),
            new ConsumptionProbe(),
            new CancellationProbe(),
            new BlockProbe(),
            new InformationProbe(),
            new RatesProbe(),
            new ErgodicProbe(),
            new MapProbe(false),
            new MapProbe(true),
            new SitesProbe(),
            new LeakageProbe());

    private Probes() {}

    /** The values that the key {@code metrics} can have. */
    public static List<String> metrics(List<Probe> probes) {
        return probes.stream()
                .flatMap(probe -> probe.metrics().stream())
                .distinct()
                .toList();
    }

    /** The probes that these metrics turn on, and those that are always on. */
    public static List<Probe> chosen(List<Probe> probes, Set<String> metrics) {
        return probes.stream()
                .filter(probe -> probe.metrics().isEmpty() || !Collections.disjoint(probe.metrics(), metrics))
                .toList();
    }
}
