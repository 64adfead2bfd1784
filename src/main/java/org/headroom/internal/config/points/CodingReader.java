package org.headroom.internal.config.points;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.signal.coding.BlockFormat;
import org.headroom.internal.signal.coding.Decoder;
import org.headroom.internal.signal.coding.Mcs;
import org.headroom.internal.signal.modulation.Modulation;
import org.headroom.internal.study.sweep.CodingChoice;

/** Reads the {@code coding} section, for so many subcarriers on each of so many sub-bands, in a slot of so many symbols. */
record CodingReader(Settings settings, int subcarriers, int groups, int symbols) {
    /** The closed forms take this for the users' many modulations. */
    private static final Modulation USUAL = Modulation.QAM16;

    /** How far a number of subcarriers that fits an MCS is looked for. */
    private static final int NEARBY = 500;

    static boolean isOn(Settings settings) {
        return Stream.of(LinkKeys.MCS, LinkKeys.INFO_BITS, LinkKeys.CODED_BITS).anyMatch(settings::has);
    }

    CodingChoice read() {
        if (!isOn(settings)) {
            return CodingChoice.NONE;
        }

        Decoder.Choice decoder = new Decoder.Choice(
                settings.text(LinkKeys.DECODER).equals("flooding"), settings.count(LinkKeys.DECODER_ITERATIONS));
        if (!settings.has(LinkKeys.MCS)) {
            return new CodingChoice(List.of(checked(plain())), false, decoder, 0);
        }

        int number = settings.count(LinkKeys.MCS_TABLE);
        List<BlockFormat> table = List.of(settings.resolution()
                .once(
                        BlockFormat[].class,
                        List.of(number, subcarriers * symbols),
                        () -> Mcs.table(number).stream()
                                .map(mcs -> mcs.format(subcarriers * symbols))
                                .toArray(BlockFormat[]::new)));
        return settings.value(LinkKeys.MCS) instanceof Long index
                ? new CodingChoice(List.of(checked(fixed(table, index.intValue()))), false, decoder, 0)
                : adaptive(table, decoder);
    }

    /** An MCS brings its own. */
    Modulation modulation(CodingChoice coding) {
        return coding.adaptive()
                ? USUAL
                : coding.formats().isEmpty()
                        ? Modulation.named(settings.text(LinkKeys.MODULATION))
                        : coding.formats().get(0).modulation();
    }

    private BlockFormat plain() {
        Modulation modulation = Modulation.named(settings.text(LinkKeys.MODULATION));
        int bits = modulation.constellation().orElseThrow().bits();
        int info = settings.count(LinkKeys.INFO_BITS);
        int coded = settings.count(LinkKeys.CODED_BITS);
        if (info > BlockFormat.HIGHEST_RATE * coded) {
            throw settings.error(
                    LinkKeys.CODED_BITS,
                    "gives " + info + " information bits a rate above 0.95. Use at least "
                            + (int) Math.ceil(info / BlockFormat.HIGHEST_RATE) + ".");
        }
        if (coded % bits != 0) {
            throw settings.error(
                    LinkKeys.CODED_BITS,
                    "does not fill whole symbols of " + modulation.label() + ". Use a multiple of " + bits
                            + ", such as " + (coded / bits + 1) * bits + ".");
        }
        if (coded > bits * subcarriers * symbols) {
            throw settings.error(
                    LinkKeys.CODED_BITS,
                    "a block lies within one slot, which holds " + bits * subcarriers * symbols + " bits of "
                            + modulation.label() + ". Raise subcarriers to "
                            + Math.floorDiv(coded / bits + symbols - 1, symbols) * groups
                            + ", add symbols, or shorten the block.");
        }
        return BlockFormat.plain(modulation, info, coded, subcarriers * symbols);
    }

    private BlockFormat fixed(List<BlockFormat> table, int index) {
        if (index >= table.size()) {
            throw settings.error(LinkKeys.MCS, "not in this table. Use 0 to " + (table.size() - 1) + ".");
        }
        BlockFormat format = table.get(index);
        if (format.effectiveRate() > BlockFormat.HIGHEST_RATE) {
            Mcs mcs = Mcs.table(settings.count(LinkKeys.MCS_TABLE)).get(index);
            String reason = "on " + subcarriers + " subcarriers, the standard's rounding of the size and the CRC give "
                    + format.describe() + ". Above a rate of 0.95 a receiver need not decode.";
            String remedy = IntStream.range(1, NEARBY)
                    .flatMap(step -> IntStream.of(subcarriers - step, subcarriers + step))
                    .filter(count ->
                            count > 0 && mcs.format(count * symbols).effectiveRate() <= BlockFormat.HIGHEST_RATE)
                    .mapToObj(count -> " The nearest that stays below is subcarriers: " + count * groups + ".")
                    .findFirst()
                    .orElse(" Use a lower MCS.");
            if (format.effectiveRate() >= 1) {
                throw settings.error(LinkKeys.MCS, reason + remedy);
            }
            settings.warn("For coding.mcs " + reason + " It is simulated all the same." + remedy);
        }
        return format;
    }

    private BlockFormat checked(BlockFormat format) {
        if (!settings.resolution().once(Boolean.class, List.of(format), format::isDecodable)) {
            settings.warn(
                    "Puncturing leaves this code undecodable at any SNR, so its blocks are lost (" + format.describe()
                            + "). The first two columns of data are never sent, and too few parity bits are left to find them. Lower the rate.");
        }
        return format;
    }

    private CodingChoice adaptive(List<BlockFormat> table, Decoder.Choice decoder) {
        List<BlockFormat> formats = table.stream()
                .filter(format -> format.effectiveRate() <= BlockFormat.HIGHEST_RATE)
                .sorted(Comparator.comparingInt(BlockFormat::payloadBits).thenComparing(format -> -format.mcs()))
                .toList();
        if (formats.isEmpty()) {
            throw settings.error(
                    LinkKeys.MCS,
                    "a block lies within one slot, and with its CRC even the slowest would fill over 95% of "
                            + subcarriers + " subcarriers. Use more subcarriers or symbols.");
        }
        boolean measured = settings.text(PowerKeys.DESIGN_MODEL).equals("measured");
        return new CodingChoice(formats, true, decoder, measured ? settings.count(PowerKeys.DESIGN_TRIALS) : 0);
    }
}
