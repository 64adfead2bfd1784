package org.headroom.internal.io;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.headroom.api.InputException;
import org.headroom.internal.io.CsvColumns.Wanted;
import org.headroom.internal.numeric.Doubles;

/** The kinds of CSV file that users bring. */
public final class DataFiles {
    private static final String PATH_LOSS =
            "(mean|avg|average|measured|user|ue|total)?pathloss(es)?(n?los|[du]l|mean|est|measured|\\d+)?(in)?(db)?\\d*|(pl|loss)(db)?";
    private static final String IN_PHASE = "(i|re|real|inphase)";
    private static final String QUADRATURE = "(q|im|imag|imaginary|quadrature)";
    private static final String RENAME = "Put a header with these names above the columns.";

    private DataFiles() {}

    /** One value per user; {@code column} is a header, a position from 1, or empty to search. */
    public static CsvColumns pathLosses(Path file, String column) {
        boolean byPosition = column.matches("[1-9]\\d{0,3}");
        Wanted wanted = column.isEmpty() || byPosition
                ? new Wanted("path_loss_db", PATH_LOSS, false)
                : new Wanted(column, Pattern.quote(CsvColumns.simplify(column)), false);
        return CsvColumns.read(
                file,
                List.of(wanted),
                byPosition ? Integer.parseInt(column) : 0,
                "Set path_loss_column to the column's name or number; if the comma is a decimal comma, put the header path_loss_db above the values.");
    }

    /** Input dBm, output dBm and phase in degrees. */
    public static CsvColumns amplifierTable(Path file) {
        CsvColumns table = CsvColumns.read(
                file,
                List.of(
                        new Wanted("input_dbm", "(p|power)?in(put)?(power|level)?(dbm)?", false),
                        new Wanted("output_dbm", "(p|power)?out(put)?(power|level)?(dbm)?", false),
                        new Wanted("phase_deg", ".*(phase|ampm|angle).*|phi.*|deg(rees?)?", true)),
                0,
                RENAME);
        if (CsvColumns.simplify(table.headers().get(2)).matches(".*rad(ians?)?")) {
            throw new InputException(
                    file + ": the column " + Node.shorten(table.headers().get(2))
                            + " is in radians. Convert it to degrees and name it phase_deg.");
        }
        return table;
    }

    /** The interleaved samples of a file with the columns I and Q. */
    public static double[] samples(Path file) {
        return interleave(
                CsvColumns.read(
                        file,
                        List.of(
                                new Wanted("I", IN_PHASE + "(in|out)?(put)?", false),
                                new Wanted("Q", QUADRATURE + "(in|out)?(put)?", false)),
                        0,
                        RENAME),
                0);
    }

    /** The interleaved input and output of a file with the columns I_in, Q_in, I_out and Q_out. */
    public static List<double[]> samplePairs(Path file) {
        CsvColumns table = CsvColumns.read(
                file,
                List.of(
                        side("I", IN_PHASE, "in"),
                        side("Q", QUADRATURE, "in"),
                        side("I", IN_PHASE, "out"),
                        side("Q", QUADRATURE, "out")),
                0,
                RENAME + " Or give two files, each with I and Q.");
        return List.of(interleave(table, 0), interleave(table, 2));
    }

    private static Wanted side(String name, String part, String side) {
        return new Wanted(name + "_" + side, part + side + "(put)?|" + side + "(put)?" + part, false);
    }

    private static double[] interleave(CsvColumns table, int first) {
        return Doubles.generate(
                        2 * table.size(),
                        i -> table.columns().get(first + i % 2).get(i / 2))
                .toArray();
    }
}
