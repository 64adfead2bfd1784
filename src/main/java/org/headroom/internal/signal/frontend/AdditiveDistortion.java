package org.headroom.internal.signal.frontend;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.ofdm.Modem;

/**
 * Gaussian noise on the subcarriers in use, independent between antennas and in proportion to the power that each sends in that symbol.
 *
 * @param evm the root of the literature's κ
 */
record AdditiveDistortion(double evm) implements Fault {
    private static final Key EVM = new Key(
            "additive_evm_percent",
            ValueType.number(0, 100),
            "",
            "Gaussian noise in the band behind each amplifier, as an EVM.");

    static final Stages.Kind KIND = new Stages.Kind(
            List.of(EVM),
            choices -> choices.number(EVM, 0) == 0
                    ? Optional.empty()
                    : Optional.of(new AdditiveDistortion(choices.number(EVM, 0) / 100)));

    @Override
    public boolean followsAmplifier() {
        return true;
    }

    @Override
    public Work open(StageContext place) {
        Modem modem = new Modem(place.grid(), place.kernels());
        ComplexRows inBand = new ComplexRows(place.grid().subcarriers(), LANES);
        ComplexRows noise = new ComplexRows(place.grid().fftSize(), LANES);
        return new Work() {
            private RandomStream random = new RandomStream(place.seed());

            @Override
            public void turnTo(Occasion occasion) {
                random = occasion.ofSymbol(place.seed(), RandomStream.Purpose.ADDITIVE_DISTORTION);
            }

            @Override
            public int apply(ComplexRows block, int firstAntenna) {
                place.kernels().gaussians(random, inBand);
                modem.modulate(inBand, 0, noise);
                for (int lane = 0; lane < place.lanes(firstAntenna); lane++) {
                    double energy = 0;
                    for (int t = 0; t < block.rows(); t++) {
                        energy += Units.squared(block.re(t, lane), block.im(t, lane));
                    }
                    double scale = evm * Math.sqrt(energy / block.rows() / inBand.rows());
                    for (int t = 0; t < block.rows(); t++) {
                        block.set(
                                t,
                                lane,
                                block.re(t, lane) + scale * noise.re(t, lane),
                                block.im(t, lane) + scale * noise.im(t, lane));
                    }
                }
                return 0;
            }
        };
    }

    @Override
    public double cost() {
        return 8;
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Optional.of("distortion is added");
    }
}
