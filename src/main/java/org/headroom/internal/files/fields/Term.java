package org.headroom.internal.files.fields;

import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a piece of a {@link Name} can mean. Pieces may be glued together, as in {@code pout} and {@code pathloss}. */
public enum Term {
    // Quantities. In a name with several, the earlier wins: a "gain phase" is a phase, and a "phase noise" neither.
    SAMPLE_RATE("samplerate fs"),
    OTHER(
            "snr snrs sinr sndr sdr rsrp rsrq rssi noise efficiency eff pae de evm acpr aclr acp imd im2 im3 im5 ip3 harmonic h2 h3 h4 h5 std exponent "
                    + "shadowing shadow rate rates throughput share shares omega distance distances dist d range radius height azimuth elevation "
                    + "aoa aod lat latitude lon longitude position positions delay delays saturation sat psat pmax ibo csi speed"),
    FREQUENCY("freq freqs frequency frequencies carrier fc"),
    TIME("t time timestamp"),
    SETTING("temp temperature sweep bias"),
    PHASE("phase phases ampm pm phi ph angle ang arg theta"),
    DEVIATION("offset comp compression error err distortion"),
    LOSS("loss losses pl"),
    ATTENUATION("att atten attenuation"),
    GAIN("gain gains g gt gp s21 beta betas \u03b2 transmission"),
    POWER("p power powers pwr pow level levels lvl"),
    AMPLITUDE("v am volt voltage voltages"),

    // Ports, in the same way: a "DC input power" is the supply's.
    REFLECTED("s11 s22 s12 gamma refl reflected reflection return reverse vswr swr isolation"),
    SUPPLY("dc supply drain gate current vd vdd vds vg vgg vgs vcc vce idq icq"),
    OUTPUT("out output load"),
    INPUT("in input source src drive stimulus avs avail available incident generator"),
    THROUGH("s21 transmission"),

    // Parts of a complex number.
    MAGNITUDE("mag magnitude abs lin linear"),
    LOGARITHM("log"),
    CARTESIAN("re real im imag imaginary inphase quadrature"),

    // What counts rows.
    POINT("point"),
    DROP("drop drops"),
    /** A drop by a name that could also number the rows. */
    REPETITION(
            "realization realizations realisation realisations snapshot trial run scenario placement iteration iter instance seed batch sample"),
    USER("user users usr ue ues terminal client receiver k"),
    SITE("site sites bs ap gnb enb"),
    INDEX("id ids idx ind index no nr num number n"),

    /** Of the way to a user. */
    PATH("path pl propagation channel beta betas \u03b2"),
    /** Of what a port is connected to, as load-pull benches export it. */
    TERMINATION("load source"),
    /** A capture's two sides. */
    SENT("x tx ref reference"),
    RECEIVED("y rx received meas measured"),
    /** Narrows a name without changing its quantity, so that a name without it is preferred. */
    QUALIFIER(
            "rf mean avg average meas measured est los nlos dl ul total at of shift delta rel relative unwrapped insertion trc trace ch "
                    + "pa amp dut iq sig signal data samples part hz khz mhz ghz load source src drive stimulus avs avail available incident generator "
                    + "volt voltage voltages k channel site sites bs ap gnb enb");

    /** Within a word that cannot be taken apart, these still count. */
    private static final List<String> STEMS = List.of("phase", "angle", "loss", "gain", "freq", "refl", "volt", "bias");

    private static final int LONGEST_WORD = 24;
    private static final Map<String, Set<Term>> MEANINGS = new HashMap<>();

    static {
        for (Term term : values()) {
            for (String piece : term.pieces.split(" ", -1)) {
                MEANINGS.computeIfAbsent(piece, unused -> EnumSet.noneOf(Term.class))
                        .add(term);
            }
        }
    }

    private final String pieces;

    Term(String pieces) {
        this.pieces = pieces;
    }

    /** Adds what a word means, and returns whether all of it is known. */
    static boolean addMeanings(String word, Set<Term> terms) {
        List<String> pieces = word.length() > LONGEST_WORD ? List.of() : split(word, 0);
        Set<Term> found = EnumSet.noneOf(Term.class);
        pieces.forEach(piece -> found.addAll(MEANINGS.getOrDefault(piece, Set.of(QUALIFIER))));
        // A single letter hides in too many words, so it is a piece only beside a port or a number.
        long letters = pieces.stream().filter(piece -> piece.matches("\\D")).count();
        boolean known = !pieces.isEmpty()
                && (letters == 0
                        || word.matches("\\D\\d*")
                        || (letters == 1
                                && !Collections.disjoint(
                                        found, Set.of(INPUT, OUTPUT, SUPPLY, REFLECTED, SENT, RECEIVED))));
        if (known) {
            terms.addAll(found);
        } else {
            STEMS.stream().filter(word::contains).forEach(stem -> terms.addAll(MEANINGS.getOrDefault(stem, Set.of())));
        }
        return known;
    }

    /** Known pieces and numbers that make up the rest of a word, the longest first; none if there are no such. */
    private static List<String> split(String word, int from) {
        for (int end = word.length(); end > from; end--) {
            String piece = word.substring(from, end);
            boolean cutsNumber = end < word.length()
                    && Character.isDigit(word.charAt(end))
                    && Character.isDigit(word.charAt(end - 1));
            if (!cutsNumber && (MEANINGS.containsKey(piece) || piece.chars().allMatch(Character::isDigit))) {
                List<String> rest = split(word, end);
                if (end == word.length() || !rest.isEmpty()) {
                    return Stream.concat(Stream.of(piece), rest.stream()).toList();
                }
            }
        }
        return List.of();
    }
}
