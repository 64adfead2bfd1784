package org.headroom.internal.signal.precoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.headroom.Studies;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.channel.BandedTaps;
import org.headroom.internal.signal.channel.Bands;
import org.headroom.internal.signal.channel.Taps;
import org.headroom.internal.signal.model.LinkSetup;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole bands against the taps summed in doubles, and inverted on each subcarrier. */
class BandBeamsTest {
    private static final class Drawn {
        private final Kernels kernels = KernelChoice.best();
        private final LinkSetup setup;
        private final Taps taps;
        private final Bands bands;
        private final BandedTaps channel;
        private final RandomStream random = new RandomStream(3).restart(RandomStream.Purpose.CHANNEL, 0, 0);

        Drawn(String yaml) {
            setup = Studies.resolve(yaml + "\nibo_db: 0").study().point(0).link();
            taps = (Taps) setup.channel().open(setup.users(), setup.antennas(), setup.grid(), kernels);
            bands = Bands.of(setup.channel(), setup.grid()).orElseThrow();
            channel = new BandedTaps(taps, bands, kernels);
            taps.draw(0, random);
        }

        ZMatrixRMaj matrix(int subcarrier, List<Integer> users) {
            ZMatrixRMaj h = new ZMatrixRMaj(users.size(), setup.antennas());
            for (int tap = 0; tap < taps.model().powers().size(); tap++) {
                double phase = -2
                        * Math.PI
                        * setup.grid().frequencyHz(subcarrier)
                        * taps.model().delaysS().get(tap);
                Complex response = new Complex(0, phase).exp().multiply(taps.amplitude(tap));
                for (int i = 0; i < h.getNumElements(); i++) {
                    int user = users.get(i / h.numCols);
                    Complex term = response.multiply(new Complex(
                            taps.matrix(tap).re(user, i % h.numCols),
                            taps.matrix(tap).im(user, i % h.numCols)));
                    h.data[2 * i] += term.getReal();
                    h.data[2 * i + 1] += term.getImaginary();
                }
            }
            return h;
        }

        List<Integer> everyone() {
            return IntStream.range(0, setup.users()).boxed().toList();
        }

        ComplexRows gaussians(int columns) {
            ComplexRows values = new ComplexRows(setup.grid().subcarriers(), columns);
            kernels.gaussians(random, values);
            return values;
        }

        /** Checks every band that is steered at once, and returns their share. */
        double steer(List<Integer> served) {
            BeamRule rule = BeamRule.plain(new ZeroForcing(), false, served, Doubles.filled(setup.users(), 0));
            BandPrecoders precoders = new BandPrecoders(
                    Optional.of(channel),
                    Optional.empty(),
                    setup.users(),
                    setup.antennas(),
                    setup.channel().isWhiteRayleigh(),
                    kernels);
            BandBeams beams = precoders.add(rule).orElseThrow();
            ComplexRows weights = gaussians(setup.users());
            ComplexRows spectrum = gaussians(setup.antennas());
            double[] signals = IntStream.range(0, weights.rows())
                    .mapToObj(n -> row(weights, n).data)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            double steered = 0;
            for (int band = 0; band < bands.count(); band++) {
                channel.update(band);
                precoders.moveTo(band);
                if (beams.isFactorised() && beams.steer(signals, spectrum)) {
                    steered++;
                    for (int n = bands.start(band); n < bands.start(band + 1); n++) {
                        ZMatrixRMaj x = leastNorm(matrix(n, served), weights, n, served);
                        assertThat(relativeError(x, row(spectrum, n))).isLessThan(2e-5);
                        assertThat(relativeError(times(matrix(n, everyone()), x), received(signals, n)))
                                .isLessThan(2e-5);
                    }
                }
            }
            return steered / bands.count();
        }

        ZMatrixRMaj received(double[] all, int subcarrier) {
            ZMatrixRMaj values = new ZMatrixRMaj(setup.users(), 1);
            System.arraycopy(all, subcarrier * values.data.length, values.data, 0, values.data.length);
            return values;
        }
    }

    private static ZMatrixRMaj row(ComplexRows matrix, int row) {
        ZMatrixRMaj values = new ZMatrixRMaj(matrix.columns(), 1);
        IntStream.range(0, matrix.columns()).forEach(i -> values.set(i, 0, matrix.re(row, i), matrix.im(row, i)));
        return values;
    }

    private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }

    private static ZMatrixRMaj leastNorm(ZMatrixRMaj h, ComplexRows weights, int subcarrier, List<Integer> served) {
        ZMatrixRMaj wanted = new ZMatrixRMaj(served.size(), 1);
        for (int i = 0; i < served.size(); i++) {
            wanted.set(i, 0, weights.re(subcarrier, served.get(i)), weights.im(subcarrier, served.get(i)));
        }
        ZMatrixRMaj adjoint = CommonOps_ZDRM.transposeConjugate(h, null);
        ZMatrixRMaj inverse = times(h, adjoint);
        CommonOps_ZDRM.invert(inverse);
        return times(adjoint, times(inverse, wanted));
    }

    private static double relativeError(ZMatrixRMaj expected, ZMatrixRMaj actual) {
        CommonOps_ZDRM.subtract(actual, expected, actual);
        return NormOps_ZDRM.normF(actual) / NormOps_ZDRM.normF(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel: tdl",
                "channel: {model: tdl, profile: C, delay_spread_ns: 300}\nnull_dc: true",
                "channel: {model: tdl, profile: E}",
                "channel: {model: cdl, profile: B, delay_spread_ns: 30}",
                "channel: {model: taps, delays_ns: [0, 2500]}",
                "channel: {model: taps, delays_ns: [2000, 2100, 2400]}",
                "channel: {model: taps, delays_ns: [0, 8000], powers_db: [0, -200]}",
                "channel: {model: taps, taps: 1}"
            })
    void theSummedAndTheInterpolatedChannelHoldSinglePrecision(String yaml) {
        Drawn drawn = new Drawn("antennas: 21\nusers: 9\nfft_size: 2048\nsubcarriers: 701\n" + yaml);
        ComplexRows spectrum = drawn.gaussians(21);
        double[] received = new double[2 * 9 * 701];
        ComplexRows summed = new ComplexRows(9, 21);
        for (int band = 0; band < drawn.bands.count(); band++) {
            drawn.channel.update(band);
            drawn.channel.multiply(band, spectrum, IntStream.range(0, 9).toArray(), received);
        }
        for (int n = 0; n < 701; n++) {
            ZMatrixRMaj h = drawn.matrix(n, drawn.everyone());
            drawn.taps.fill(n, summed);
            ZMatrixRMaj lastRow = new ZMatrixRMaj(21, 1);
            System.arraycopy(h.data, 2 * 8 * 21, lastRow.data, 0, 2 * 21);
            assertThat(relativeError(lastRow, row(summed, 8)))
                    .as("summed on the subcarrier")
                    .isLessThan(1e-6);
            assertThat(relativeError(times(h, row(spectrum, n)), drawn.received(received, n)))
                    .isLessThan(1e-6);
        }
    }

    @ParameterizedTest
    @CsvSource({"64,20,tdl", "17,1,tdl", "32,12,cdl", "40,3,'{model: tdl, profile: D}'", "32,5,'{model: taps, taps: 1}'"
    })
    void wellConditionedBandsAreSteeredAtOnce(int antennas, int users, String channel) {
        Drawn drawn = new Drawn("subcarriers: 300\nnull_dc: true\nantennas: %d\nusers: %d\nchannel: %s"
                .formatted(antennas, users, channel));
        assertThat(drawn.steer(drawn.everyone())).isEqualTo(1);
    }

    @Test
    void usersThatAreNotServedHearWhatLeaks() {
        assertThat(new Drawn("subcarriers: 300\nantennas: 24\nusers: 5\nchannel: tdl").steer(List.of(1, 2, 4)))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "9,8,tdl",
        "4,3,tdl",
        "16,8,'{model: tdl, correlation: 0.95}'",
        "3,2,'{model: taps, delays_ns: [0, 2500]}'"
    })
    void aBandThatDoesNotConvergeIsLeftToItsSubcarriers(int antennas, int users, String channel) {
        Drawn drawn = new Drawn("fft_size: 2048\nsubcarriers: 1200\nantennas: %d\nusers: %d\nchannel: %s"
                .formatted(antennas, users, channel));
        assertThat(drawn.steer(drawn.everyone())).isLessThan(1);
    }
}
