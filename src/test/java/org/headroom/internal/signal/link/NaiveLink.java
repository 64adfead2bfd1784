package org.headroom.internal.signal.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.RandomStream.Purpose;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.NaiveAmplifier;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.channel.Taps;
import org.headroom.internal.signal.model.Cancellation;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.model.ReceiverGain;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.model.Slot;
import org.headroom.internal.signal.modulation.Constellation;
import org.headroom.internal.signal.modulation.Symbols;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.MaximumRatio;
import org.headroom.internal.signal.precoding.PrecoderModel;
import org.headroom.internal.signal.precoding.RegularizedZf;
import org.headroom.internal.signal.precoding.Z3ro;
import org.headroom.internal.signal.precoding.ZeroForcing;
import org.hipparchus.complex.Complex;

/**
 * The link as docs/model.md words it: full matrices in doubles, direct DFTs, a real prefix and a real convolution. It
 * shares only the random draws and the amplifier's curve with the product.
 */
final class NaiveLink {
    private final LinkSetup setup;
    private final OperatingPoint point;
    private final Grid grid;
    private final Kernels kernels = KernelChoice.portable();
    private final List<Complex[]> own = new ArrayList<>();
    private final List<Complex[]> clean = new ArrayList<>();
    private final List<Complex[]> received = new ArrayList<>();
    private List<ZMatrixRMaj> h = List.of();
    private List<Complex[][]> w = List.of();

    NaiveLink(LinkSetup setup, OperatingPoint point, int trials) {
        this(setup, point, trials, 0);
    }

    /** One site of a network, as if it were alone. It has channels of its own, and the symbols that all sites have. */
    NaiveLink(LinkSetup setup, OperatingPoint point, int trials, int site) {
        this.setup = setup;
        this.point = point;
        grid = setup.grid();
        IntStream.range(0, trials).forEach(trial -> trial(trial, trial + ((long) site << 48)));
    }

    /** What a user gets from all sites on a subcarrier of the first trial's symbols, which are counted on through the slot. */
    static BiFunction<Integer, Integer, Complex> arrivals(LinkSetup setup, OperatingPoint point) {
        List<Site> sites = point.senders();
        List<NaiveLink> links = sites.stream()
                .map(site -> new NaiveLink(setup, site.point(), 1, site.number()))
                .toList();
        return (value, user) -> sum(
                sites.size(),
                j -> links.get(j)
                        .received
                        .get(value)[user]
                        .multiply(Math.sqrt(sites.get(j).reach().get(user))));
    }

    static Complex sum(int count, IntFunction<Complex> term) {
        return IntStream.range(0, count).mapToObj(term).reduce(Complex.ZERO, Complex::add);
    }

    private static Complex at(ZMatrixRMaj matrix, int row, int column) {
        return new Complex(matrix.getReal(row, column), matrix.getImag(row, column));
    }

    static Complex[] array(int count, IntFunction<Complex> value) {
        return IntStream.range(0, count).mapToObj(value).toArray(Complex[]::new);
    }

    private Complex tone(int subcarrier, int time) {
        return tone(grid, subcarrier, time);
    }

    static Complex tone(Grid grid, int subcarrier, int time) {
        return new Complex(0, 2 * Math.PI * grid.offset(subcarrier) * time / grid.fftSize()).exp();
    }

    private RandomStream stream(Purpose purpose, long trial) {
        return new RandomStream(setup.seed()).restart(purpose, 0, trial);
    }

    private ZMatrixRMaj drawn(Consumer<ComplexRows> draw) {
        ComplexRows rows = new ComplexRows(setup.users(), setup.antennas());
        draw.accept(rows);
        ZMatrixRMaj matrix = new ZMatrixRMaj(setup.users(), setup.antennas());
        IntStream.range(0, setup.users() * setup.antennas())
                .forEach(i -> matrix.set(
                        i / rows.columns(),
                        i % rows.columns(),
                        rows.re(i / rows.columns(), i % rows.columns()),
                        rows.im(i / rows.columns(), i % rows.columns())));
        return matrix;
    }

    private void trial(int trial, long channel) {
        Fading fading = setup.channel().open(setup.users(), setup.antennas(), grid, kernels);
        fading.draw(channel, stream(Purpose.CHANNEL, channel));
        RandomStream estimation = stream(Purpose.CSI_ERROR, channel);
        h = IntStream.range(0, grid.subcarriers())
                .mapToObj(n -> drawn(rows -> fading.fill(n, rows)))
                .toList();
        w = IntStream.range(0, grid.subcarriers())
                .mapToObj(n -> beams(n, h.get(n), drawn(rows -> kernels.gaussians(estimation, rows))))
                .toList();
        IntStream.range(0, setup.slot().symbols()).forEach(symbol -> send(fading, Slot.draw(trial, symbol)));
    }

    private int width() {
        return grid.subcarriers() / point.schedule().groups();
    }

    private boolean isOn(int user, int subcarrier) {
        return point.schedule().group(user) == subcarrier / width();
    }

    private void send(Fading fading, long trial) {
        Complex[][] s = symbols(Purpose.SYMBOLS, trial);
        Complex[][] x = precode(w, s);
        Complex[][] sent = amplify(x);
        Complex[][] previous =
                setup.timeDomain() ? amplify(precode(w, symbols(Purpose.PREVIOUS_SYMBOLS, trial))) : sent;
        List<Complex[]> windows = IntStream.range(0, setup.timeDomain() ? setup.users() : 0)
                .mapToObj(k -> new NaiveDelayLine((Taps) fading, grid, k).window(previous, sent))
                .toList();
        IntStream.range(0, grid.subcarriers()).forEach(n -> {
            own.add(array(
                    setup.users(),
                    k -> sum(setup.antennas(), m -> at(h.get(n), k, m).multiply(w.get(n)[k][m]))
                            .multiply(s[n][k])));
            clean.add(array(
                    setup.users(),
                    k -> sum(setup.antennas(), m -> at(h.get(n), k, m).multiply(x[n][m]))));
            received.add(array(
                    setup.users(),
                    k -> sum(
                                    grid.fftSize(),
                                    t -> tone(n, -t)
                                            .multiply(
                                                    setup.timeDomain()
                                                            ? windows.get(k)[t]
                                                            : sum(
                                                                    setup.antennas(),
                                                                    m -> at(h.get(n), k, m)
                                                                            .multiply(
                                                                                    sent[grid.cyclicPrefix() + t][m]))))
                            .divide(grid.fftSize())));
        });
    }

    private Complex[][] symbols(Purpose purpose, long trial) {
        Symbols symbols = new Symbols(setup.modulation(), grid.subcarriers(), setup.users(), kernels);
        symbols.draw(stream(purpose, trial));
        return IntStream.range(0, grid.subcarriers())
                .mapToObj(n -> array(setup.users(), k -> new Complex(symbols.re(n, k), symbols.im(n, k))))
                .toArray(Complex[][]::new);
    }

    /** By user, then antenna, with the user's power. */
    private Complex[][] beams(int subcarrier, ZMatrixRMaj h, ZMatrixRMaj noise) {
        BeamRule precoding = point.precoding();
        PrecoderModel precoder = precoding.precoder();
        List<Integer> served =
                precoding.served().stream().filter(k -> isOn(k, subcarrier)).toList();
        int antennas = setup.antennas();
        if (served.isEmpty()) {
            return IntStream.range(0, setup.users())
                    .mapToObj(k -> array(antennas, m -> Complex.ZERO))
                    .toArray(Complex[][]::new);
        }
        ZMatrixRMaj estimate = new ZMatrixRMaj(served.size(), antennas);
        for (int i = 0; i < served.size() * antennas; i++) {
            int k = served.get(i / antennas);
            double error = precoding.csiError().get(k);
            Complex value = at(h, k, i % antennas)
                    .multiply(1 - error)
                    .add(at(noise, k, i % antennas).multiply(Math.sqrt(error * (1 - error))));
            estimate.set(i / antennas, i % antennas, value.getReal(), value.getImaginary());
        }
        ZMatrixRMaj inverse = CommonOps_ZDRM.identity(served.size());
        if (precoder instanceof ZeroForcing || precoder instanceof RegularizedZf) {
            CommonOps_ZDRM.multTransB(estimate, estimate, inverse);
            for (int i = 0; precoder instanceof RegularizedZf && i < served.size(); i++) {
                double loading =
                        precoding.whole().orElseThrow().regularization().get(served.get(i));
                inverse.setReal(i, i, inverse.getReal(i, i) + loading);
            }
            CommonOps_ZDRM.invert(inverse);
        }
        ZMatrixRMaj v = new ZMatrixRMaj(antennas, served.size());
        CommonOps_ZDRM.multTransA(estimate, inverse, v);
        reverse(v, precoder instanceof Z3ro z3ro ? z3ro.reversedAntennas() : 0);
        return IntStream.range(0, setup.users())
                .mapToObj(k -> {
                    int column = Math.max(0, served.indexOf(k));
                    double known = 1 - precoding.csiError().get(k);
                    double power = precoding.instantaneous()
                            ? sum(
                                            antennas,
                                            m -> at(v, m, column)
                                                    .multiply(at(v, m, column).conjugate()))
                                    .getReal()
                            : precoder instanceof MaximumRatio
                                    ? antennas * known
                                    : 1 / ((antennas - served.size()) * known);
                    return array(
                            antennas,
                            m -> at(v, m, column)
                                    .multiply(
                                            served.contains(k)
                                                    ? Math.sqrt(point.shares().get(k) / width() / power)
                                                    : 0));
                })
                .toArray(Complex[][]::new);
    }

    private static void reverse(ZMatrixRMaj beam, int count) {
        Doubles fourths =
                Doubles.generate(beam.numRows, m -> Math.pow(at(beam, m, 0).norm(), 4));
        double inside = fourths.stream().limit(count).sum();
        for (int m = 0; m < count; m++) {
            Complex weight = at(beam, m, 0).multiply(-Math.cbrt((fourths.sum() - inside) / inside));
            beam.set(m, 0, weight.getReal(), weight.getImaginary());
        }
    }

    private Complex[][] precode(List<Complex[][]> w, Complex[][] s) {
        return IntStream.range(0, grid.subcarriers())
                .mapToObj(n -> array(setup.antennas(), m -> sum(setup.users(), k -> w.get(n)[k][m].multiply(s[n][k]))))
                .toArray(Complex[][]::new);
    }

    /** By sample, prefix first, then antenna. */
    private Complex[][] amplify(Complex[][] x) {
        int antennas = x[0].length;
        double saturation = point.backOff() / antennas;
        int length = grid.cyclicPrefix() + grid.fftSize();
        Complex[][] sent = new Complex[length][antennas];
        IntStream.range(0, antennas).forEach(m -> {
            Complex[] body = new NaiveStages(grid, setup.seed(), 1 / point.backOff())
                    .apply(
                            point.frontEnd(),
                            array(grid.fftSize(), t -> sample(x, m, t).divide(Math.sqrt(saturation))));
            Complex[] y = array(length, t -> body[Math.floorMod(t - grid.cyclicPrefix(), body.length)]);
            double[] output = NaiveAmplifier.fromRest(
                    point.amplifier(),
                    Doubles.generate(2 * length, i -> i % 2 == 0 ? y[i / 2].getReal() : y[i / 2].getImaginary())
                            .toArray());
            for (int t = 0; t < length; t++) {
                sent[t][m] = new Complex(output[2 * t], output[2 * t + 1]).multiply(Math.sqrt(saturation));
            }
        });
        return sent;
    }

    private Complex sample(Complex[][] x, int antenna, int time) {
        return sum(grid.subcarriers(), n -> x[n][antenna].multiply(tone(n, time)));
    }

    private Complex demodulated(Complex[][] sent, int antenna, int subcarrier) {
        return sum(grid.fftSize(), t -> sent[grid.cyclicPrefix() + t][antenna].multiply(tone(subcarrier, -t)))
                .divide(grid.fftSize());
    }

    /** What the only user has of the only trial after cancellation. */
    Complex[] cancelled() {
        int size = grid.subcarriers();
        Complex[][] s = symbols(Purpose.SYMBOLS, 0);
        Complex[][] x = precode(w, s);
        Complex[][] sent = amplify(x);
        Complex gain = sum(
                        size,
                        n -> sum(setup.antennas(), m -> demodulated(sent, m, n).multiply(x[n][m].conjugate())))
                .divide(sum(size, n -> sum(setup.antennas(), m -> x[n][m].multiply(x[n][m].conjugate()))));
        ComplexRows noise = new ComplexRows(size, 1);
        kernels.gaussians(stream(Purpose.NOISE, 0), noise);
        Complex[] channel = array(size, n -> own.get(n)[0].divide(s[n][0]));
        Complex[] first = array(
                size,
                n -> new Complex(noise.re(n, 0), noise.im(n, 0))
                        .multiply(Math.sqrt(point.noise().get(0) / size))
                        .add(received.get(n)[0])
                        .divide(channel[n].multiply(gain)));
        Complex[] values = first;
        Constellation points = setup.modulation().constellation().orElseThrow();
        for (int round = 0; round < point.cancellation().iterations(); round++) {
            Complex[] decided = Arrays.stream(values)
                    .map(value -> IntStream.range(0, points.size())
                            .mapToObj(label -> new Complex(points.re(label), points.im(label)))
                            .min(Comparator.comparingDouble(
                                    candidate -> candidate.subtract(value).norm()))
                            .orElseThrow())
                    .toArray(Complex[]::new);
            Complex[] rebuilt = rebuild(decided, channel);
            values = array(size, n -> first[n].subtract(rebuilt[n].divide(gain).subtract(decided[n])));
        }
        return values;
    }

    private Complex[] rebuild(Complex[] decided, Complex[] channel) {
        boolean whole = point.cancellation().kind() == Cancellation.Kind.MCNC;
        double scale = whole ? 1 : Math.sqrt(decided.length);
        Complex[][] s = Arrays.stream(decided)
                .map(value -> new Complex[] {value.divide(scale)})
                .toArray(Complex[][]::new);
        Complex[][] sent = amplify(whole ? precode(w, s) : s);
        return array(
                decided.length,
                n -> whole
                        ? sum(setup.antennas(), m -> at(h.get(n), 0, m).multiply(demodulated(sent, m, n)))
                                .divide(channel[n])
                        : demodulated(sent, 0, n).multiply(scale));
    }

    double sdrDb(int user) {
        List<Integer> heard = IntStream.range(0, clean.size())
                .filter(i -> isOn(user, i % grid.subcarriers()))
                .boxed()
                .toList();
        int count = point.receiverGain() == ReceiverGain.PER_SYMBOL ? width() : heard.size();
        return Units.db(IntStream.range(0, heard.size() / count)
                .mapToObj(part -> fit(user, heard.subList(part * count, (part + 1) * count)))
                .reduce(Powers.NONE, Powers::plus)
                .sdr());
    }

    /** With one gain for a stretch of the values. */
    private Powers fit(int user, List<Integer> stretch) {
        int count = stretch.size();
        Function<IntFunction<Complex>, Double> power = values -> Doubles.generate(
                        count, i -> Math.pow(values.apply(stretch.get(i)).norm(), 2))
                .sum();
        double cleanPower = power.apply(i -> clean.get(i)[user]);
        Complex g = sum(
                        count,
                        i -> received.get(stretch.get(i))[user].multiply(clean.get(stretch.get(i))[user].conjugate()))
                .divide(cleanPower);
        double distortion =
                power.apply(i -> received.get(i)[user].subtract(g.multiply(clean.get(i)[user]))) * count / (count - 1);
        double gain = g.norm() * g.norm() - distortion / count / cleanPower;
        return new Powers(
                gain * power.apply(i -> own.get(i)[user]),
                gain * power.apply(i -> clean.get(i)[user].subtract(own.get(i)[user])),
                distortion,
                0);
    }
}
