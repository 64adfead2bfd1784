package org.headroom.internal.io;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** HDF5 files: MAT files of version 7.3, and what h5py writes. */
final class Hdf5Files {
    private Hdf5Files() {}

    /** MATLAB stores an array's axes in reverse; they come back here in the order that MATLAB shows. */
    static ComplexArray read(Path file, String variable, boolean matlabHeader) throws IOException {
        try (HdfFile hdf = new HdfFile(file)) {
            // The library would read zeros past the end of a file that is cut short.
            ComplexArray.requireData(
                    file,
                    "the file",
                    (double) hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress(),
                    (double) Files.size(file));
            Map<String, Dataset> datasets = new HashMap<>();
            collect(hdf, 0, datasets);
            String name = ComplexArray.choose(file, datasets.keySet(), variable.replaceFirst("^/", ""));
            Dataset dataset = Objects.requireNonNull(datasets.get(name));
            boolean reversed = matlabHeader || dataset.getAttribute("MATLAB_class") != null;
            int[] stored = dataset.getDimensions();
            long[] shape = IntStream.range(0, stored.length)
                    .mapToLong(axis -> stored[reversed ? stored.length - 1 - axis : axis])
                    .toArray();
            ComplexArray.requireData(
                    file,
                    name,
                    ComplexArray.count(shape) * dataset.getDataType().getSize(),
                    (dataset.getFilters().isEmpty() ? 1 : NpyFiles.MOST_INFLATION) * Files.size(file));
            ComplexArray array = new ComplexArray(file, shape, reversed);
            Object data = dataset.getData();
            if (data instanceof Map<?, ?> parts) {
                copy(parts.containsKey("real") ? parts.get("real") : parts.get("r"), array.values, 0);
                copy(parts.containsKey("imag") ? parts.get("imag") : parts.get("i"), array.values, 1);
            } else {
                copy(data, array.values, 0);
            }
            return array;
        }
    }

    /** Links are not followed: they can lead to other files. Names that start with # are MATLAB's own. */
    private static void collect(Group group, int depth, Map<String, Dataset> datasets) {
        for (io.jhdf.api.Node child : group) {
            if (child instanceof Dataset dataset) {
                datasets.put(dataset.getPath().substring(1), dataset);
            } else if (child instanceof Group inner
                    && depth < 4
                    && !inner.getName().startsWith("#")) {
                collect(inner, depth + 1, datasets);
            }
        }
    }

    /** Flattens nested arrays into every second value from {@code start} on; returns where the next would go. */
    private static int copy(@Nullable Object data, float[] values, int start) throws IOException {
        int at = start;
        if (data instanceof Object[] rows) {
            for (Object row : rows) {
                at = copy(row, values, at);
            }
        } else if (data instanceof double[] || data instanceof float[]) {
            for (int i = 0; i < java.lang.reflect.Array.getLength(data); i++, at += 2) {
                values[at] = data instanceof float[] singles ? singles[i] : (float) ((double[]) data)[i];
            }
        } else {
            throw new IOException("the array holds neither complex nor floating-point numbers");
        }
        return at;
    }
}
