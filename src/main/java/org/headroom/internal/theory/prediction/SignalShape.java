package org.headroom.internal.theory.prediction;

import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;

/**
 * How a site's signal differs from a Gaussian one of even spectrum, as far as its emissions go.
 *
 * @param shares of the power, on each sub-band
 * @param excessDb the distortion that the symbols' varying power adds, under i.i.d. fading
 */
public record SignalShape(Doubles shares, double excessDb) {
    public static final SignalShape EVEN = new SignalShape(Doubles.of(1), 0);

    public static SignalShape of(LinkSetup link, OperatingPoint site, Characteristic amplifier) {
        Doubles shares = site.schedule().isOn() ? site.schedule().sums(site.shares()) : Doubles.of(1);
        boolean known = link.channel().isIndependentRayleigh()
                && site.precoding().precoder().closedForm().isPresent();
        FiniteBand terms = new FiniteBand(
                link, site, amplifier, site.schedule().width(link.grid().subcarriers()));
        return new SignalShape(shares, known && terms.hasFiniteVariance() ? Units.db(terms.swingFactor()) : 0);
    }
}
