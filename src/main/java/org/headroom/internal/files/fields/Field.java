package org.headroom.internal.files.fields;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.base.text.Numbers;

/** Named values: a column of a text file, an array of any other, or something made from those. The last axis runs fastest. */
public abstract class Field {
    private final Name name;
    private final List<Integer> shape;
    private final List<Field> sources;

    /** {@code sources} are the fields that it is made from; none if the file holds it as it is. */
    public Field(Name name, List<Integer> shape, List<Field> sources) {
        this.name = name;
        this.shape = shape;
        this.sources = sources;
    }

    /** NaN where there is no number. */
    public abstract double re(int index);

    /** The file and the line or element, for messages. */
    public abstract String place(int index);

    public double im(int index) {
        return 0;
    }

    public boolean isComplex() {
        return false;
    }

    public boolean isNumeric() {
        return true;
    }

    /** Whether it counts the rows from 0 in whole numbers, as pandas' index does. */
    public boolean countsRows() {
        return false;
    }

    public String text(int index) {
        if (!Double.isFinite(re(index) + im(index))) {
            return String.valueOf(re(index) + im(index));
        }
        return isComplex() ? Numbers.exact(re(index), im(index)) : Numbers.exact(re(index));
    }

    /** {@code what} is the quantity, for messages. */
    public Optional<Unit> unit(int index, String what) {
        return name.unit();
    }

    /** How messages speak of it. */
    public String label() {
        return sources.isEmpty()
                ? "\"" + Node.shorten(name.text()) + "\""
                : Listing.of(sources.stream().map(Field::label).toList(), Listing.FEW);
    }

    public final Name name() {
        return name;
    }

    public final List<Integer> shape() {
        return shape;
    }

    /** The axes that are longer than 1. */
    public final List<Integer> axes() {
        return IntStream.range(0, shape.size())
                .filter(axis -> shape.get(axis) > 1)
                .boxed()
                .toList();
    }

    public final int size() {
        return stride(-1);
    }

    /** How far apart neighbours along an axis are. */
    public final int stride(int axis) {
        long stride = 1;
        for (int later = axis + 1; later < shape.size(); later++) {
            stride = Math.min(Integer.MAX_VALUE, stride * shape.get(later));
        }
        return (int) stride;
    }

    /** This field, and all that it is made from. */
    public final Stream<Field> lineage() {
        return Stream.concat(Stream.of(this), sources.stream().flatMap(Field::lineage));
    }

    /** A real number, or an error. */
    public final double number(int index, String what) {
        double value = re(index);
        if (!Double.isFinite(value) || im(index) != 0) {
            throw new InputException(place(index) + ": " + what + " = \"" + Node.shorten(text(index))
                    + "\": not a finite number. Correct the cell, or delete the row.");
        }
        return value;
    }

    public final Unit.Quantity quantity(int index, String what) {
        return new Unit.Quantity(BigDecimal.valueOf(number(index, what)), unit(index, what));
    }
}
