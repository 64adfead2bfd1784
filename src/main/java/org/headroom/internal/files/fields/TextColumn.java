package org.headroom.internal.files.fields;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.text.Numbers;
import org.hipparchus.complex.Complex;

/** A column of a text file. Plain numbers are kept as numbers, so that a long table stays small. */
public final class TextColumn extends Field {
    private final Cells cells;
    private final Name header;
    private final int number;
    private final IntFunction<String> places;

    /** A column while it is being read. */
    static final class Cells {
        private double[] numbers = new double[16];
        /** Only cells that are more than a plain number; empty until there is one. */
        private String[] texts = {};
        /** What each row of units says, by the first row that it holds for. */
        private final TreeMap<Integer, String> units = new TreeMap<>();

        private int size;
        private int numeric;
        private boolean countsRows = true;
        private boolean complex;

        void add(String cell) {
            if (size == numbers.length) {
                numbers = Arrays.copyOf(numbers, size + size / 2);
            }
            countsRows = countsRows && cell.equals(String.valueOf(size));
            numbers[size] = Numbers.parseSimple(cell);
            if (Double.isNaN(numbers[size])) {
                // A spreadsheet puts an apostrophe before a number that it keeps as text.
                String bare = cell.startsWith("'") && TextLayout.isNumber(cell) ? cell.substring(1) : cell;
                texts = texts.length > size ? texts : Arrays.copyOf(texts, numbers.length);
                texts[size] = bare;
                Optional<Unit.Quantity> real = Unit.quantity(bare);
                // Brackets around a real number are how accounts write a minus.
                Optional<Complex> both =
                        real.isEmpty() && bare.matches(".*[ij]\\s*\\)?") ? Numbers.complex(bare) : Optional.empty();
                complex |= both.isPresent();
                numbers[size] = real.map(written -> written.number().doubleValue())
                        .or(() -> both.map(Complex::getReal))
                        .orElse(Double.NaN);
            }
            numeric += Double.isNaN(numbers[size]) ? 0 : 1;
            size++;
        }

        void stateUnit(String unit) {
            units.put(size, TextLayout.isNoUnit(unit) ? "" : unit.replaceFirst("^#\\s*", ""));
        }

        private String textAt(int index) {
            return index < texts.length && texts[index] != null ? texts[index] : "";
        }
    }

    /** {@code number} is the column's, from 1. */
    TextColumn(Name header, int number, Cells cells, IntFunction<String> places) {
        super(
                cells.units.containsKey(0)
                        ? header.with(cells.units.firstEntry().getValue())
                        : header,
                List.of(cells.size, 1),
                List.of());
        this.header = header;
        this.number = number;
        this.cells = cells;
        this.places = places;
    }

    @Override
    public double re(int index) {
        return cells.numbers[index];
    }

    @Override
    public double im(int index) {
        return cells.complex
                ? Numbers.complex(cells.textAt(index))
                        .map(Complex::getImaginary)
                        .orElse(0.0)
                : 0;
    }

    @Override
    public boolean isComplex() {
        return cells.complex;
    }

    @Override
    public boolean isNumeric() {
        // One bad cell, even the first, must not make a column of numbers one of text.
        return !Double.isNaN(re(0)) || 2 * cells.numeric >= cells.size;
    }

    @Override
    public boolean countsRows() {
        return cells.countsRows && cells.size > 1;
    }

    @Override
    public String text(int index) {
        return cells.textAt(index).isEmpty() && !Double.isNaN(re(index))
                ? Numbers.exact(re(index))
                : cells.textAt(index);
    }

    /** From the cell, a row of units or the header. They must agree. */
    @Override
    public Optional<Unit> unit(int index, String what) {
        Map.Entry<Integer, String> row = cells.units.floorEntry(index);
        if (row == null && cells.textAt(index).isEmpty()) {
            return header.unit();
        }
        List<Unit> units = Stream.of(
                        Unit.quantity(cells.textAt(index)).flatMap(Unit.Quantity::unit),
                        stated(row == null ? "" : row.getValue()),
                        header.unit())
                .flatMap(Optional::stream)
                .toList();
        for (Unit other : units) {
            if (!other.sameAs(units.get(0))) {
                throw new InputException(place(index) + ": " + what + " is given both in "
                        + units.get(0).symbol() + " and in " + other.symbol() + ". Correct the header or the unit.");
            }
        }
        return units.stream().findFirst();
    }

    /** A row of units may also name a part, such as the magnitude. */
    private static Optional<Unit> stated(String cell) {
        Optional<Unit> known = Unit.named(cell);
        return known.isPresent() || cell.isEmpty() || Name.of(cell).has(Term.MAGNITUDE, Term.CARTESIAN, Term.PHASE)
                ? known
                : Optional.of(new Unit(Node.shorten(cell), Unit.Kind.OTHER, 0));
    }

    @Override
    public String place(int index) {
        return places.apply(index);
    }

    @Override
    public String label() {
        return header.text().isEmpty() || header.isEmpty() ? "column " + number : super.label();
    }
}
