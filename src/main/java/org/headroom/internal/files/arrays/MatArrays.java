package org.headroom.internal.files.arrays;

import java.util.stream.IntStream;
import org.headroom.internal.base.io.Contents;
import org.headroom.internal.base.numeric.Doubles;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

/** A MAT file of complex arrays in single precision, and of rows of numbers. */
public final class MatArrays {
    private final MatFile file = Mat5.newMatFile();

    /** Sets one value, by its place with the first axis changing fastest. */
    @FunctionalInterface
    public interface Values {
        void set(int place, float re, float im);
    }

    public Values addComplex(String name, int... shape) {
        Matrix array = Mat5.newComplex(shape, MatlabType.Single);
        file.addArray(name, array);
        return (place, re, im) -> {
            array.setFloat(place, re);
            array.setImaginaryFloat(place, im);
        };
    }

    public void addRow(String name, Doubles values) {
        Matrix row = Mat5.newMatrix(1, values.size());
        IntStream.range(0, values.size()).forEach(i -> row.setDouble(i, values.get(i)));
        file.addArray(name, row);
    }

    public Contents contents() {
        return MatFiles.contents(file);
    }
}
