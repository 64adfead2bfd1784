package org.headroom.internal.signal.link;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.frontend.GaussianDrive;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.hipparchus.complex.Complex;

/**
 * A front end's mean gain as receivers learn it from long training, on Gaussian symbols that no trial uses. It is measured at every dB of
 * back-off and interpolated. The receivers' own fit takes up any error that the sites have in common.
 */
final class SiteGains {
    private static final int CACHED = 1024;

    private final LinkSetup setup;
    private final Kernels kernels;
    private final Map<Level, Complex> measured = new HashMap<>();

    private record Level(FrontEnd frontEnd, int backOffDb) {}

    SiteGains(LinkSetup setup, Kernels kernels) {
        this.setup = setup;
        this.kernels = kernels;
    }

    Complex of(OperatingPoint site) {
        if (site.isLinear()) {
            return Complex.ONE;
        }
        if (measured.size() > CACHED) {
            measured.clear();
        }
        double position = Units.db(site.backOff());
        int nearest = (int) Math.round(position);
        double x = position - nearest;
        Complex[] near = IntStream.rangeClosed(-1, 1)
                .mapToObj(step -> measured.computeIfAbsent(new Level(site.frontEnd(), nearest + step), this::measure))
                .toArray(Complex[]::new);
        return near[0].multiply(x * (x - 1) / 2)
                .add(near[1].multiply(1 - x * x))
                .add(near[2].multiply(x * (x + 1) / 2));
    }

    private Complex measure(Level level) {
        int antennas = level.frontEnd.spreadDb() == 0 ? ComplexRows.LANES : setup.antennas();
        return new GaussianDrive(
                        level.frontEnd, Units.ratio(level.backOffDb), setup.grid(), antennas, setup.seed(), kernels)
                .meanGain();
    }
}
