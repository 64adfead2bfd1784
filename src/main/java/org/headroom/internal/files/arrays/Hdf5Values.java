package org.headroom.internal.files.arrays;

import io.jhdf.Utils;
import io.jhdf.api.Dataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FillValueMessage;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;

/**
 * The values of one HDF5 dataset, in the order of its axes.
 *
 * <p>In the latest file format, most chunks are found by a number. HDF5 counts it over the dataset's largest shape, with
 * an unlimited axis first; jHDF counts it over the present shape, in order. So chunks are put in place here.
 *
 * @param flat an array of numbers, or a map of those for a compound type
 * @param rearranged whether jHDF would have misplaced a chunk
 */
record Hdf5Values(Object flat, boolean rearranged) {
    /** The kinds of chunk index that go by number: implicit, fixed array and extensible array. */
    private static final Set<Integer> NUMBERED = Set.of(2, 3, 4);

    private static final int GZIP = 1;
    private static final int CHECKSUM = 3;

    static Hdf5Values read(Path file, Dataset dataset) {
        if (dataset.isEmpty()) {
            throw unreadable(file, dataset, "was never written, or lies in another file");
        }
        ByteBuffer bytes;
        boolean rearranged = false;
        if (dataset instanceof ChunkedDatasetBase chunked) {
            bytes = ByteBuffer.allocate(Math.toIntExact(dataset.getSizeInBytes()));
            rearranged = assemble(file, chunked, bytes.array());
        } else {
            bytes = ((DatasetBase) dataset).getDataBuffer();
        }
        // With one axis given, the library also keeps the members of a compound type flat.
        return new Hdf5Values(
                DatasetReader.readDataset(
                        dataset.getDataType(),
                        bytes,
                        new int[] {Math.toIntExact(dataset.getSize())},
                        dataset.getHdfFile().getHdfBackingStorage()),
                rearranged);
    }

    /** The numbers of a member of the compound type; {@code name} is empty for a plain type. */
    IntToDoubleFunction part(String name) {
        Object values = flat instanceof Map<?, ?> members ? members.get(name) : flat;
        if (values instanceof double[] doubles) {
            return i -> doubles[i];
        }
        return values instanceof float[] singles
                ? i -> singles[i]
                : i -> ((Number) java.lang.reflect.Array.get(values, i)).doubleValue();
    }

    private static boolean assemble(Path file, ChunkedDatasetBase dataset, byte[] out) {
        int[] shape = dataset.getDimensions();
        int[] chunk = dataset.getChunkDimensions();
        int[] counts = IntStream.range(0, shape.length)
                .map(axis -> (shape[axis] - 1) / chunk[axis] + 1)
                .toArray();
        boolean numbered = dataset.getHeader().hasMessageOfType(ChunkedDataLayoutMessageV4.class)
                && NUMBERED.contains((int) dataset.getHeader()
                        .getMessageOfType(ChunkedDataLayoutMessageV4.class)
                        .getIndexingType());
        boolean rearranged = false;
        for (int index = 0, total = product(counts); index < total; index++) {
            int[] position = Utils.linearIndexToDimensionIndex(index, counts);
            int[] offset = IntStream.range(0, shape.length)
                    .map(axis -> position[axis] * chunk[axis])
                    .toArray();
            int[] filedUnder = numbered
                    ? Utils.chunkIndexToChunkOffset(number(position, chunk, dataset.getMaxSize(), shape), chunk, shape)
                    : offset;
            rearranged |= !Arrays.equals(offset, filedUnder);
            copy(chunk(file, dataset, filedUnder, numbered), offset, dataset, out);
        }
        return rearranged;
    }

    private static byte[] chunk(Path file, ChunkedDatasetBase dataset, int[] offset, boolean numbered) {
        int bytes = Math.multiplyExact(
                product(dataset.getChunkDimensions()), dataset.getDataType().getSize());
        Limits.requireMemory(file, 2.0 * bytes);
        try {
            byte[] values = dataset.getDecompressedChunk(offset);
            // The library leaves a checksum on the chunk, which only gzip among the other filters takes no notice of.
            List<Integer> filters =
                    dataset.getFilters().stream().map(filter -> filter.getId()).toList();
            boolean spoiled = filters.contains(CHECKSUM) && filters.size() > 1 && !filters.contains(GZIP);
            if (!spoiled && values.length == bytes + (filters.equals(List.of(CHECKSUM)) ? 4 : 0)) {
                return Arrays.copyOf(values, bytes);
            }
        } catch (HdfException e) {
            // After a gap, the library loses count of numbered chunks.
            if (!numbered && String.valueOf(e.getMessage()).startsWith("No chunk") && fillsWithZeros(dataset)) {
                return new byte[bytes];
            }
        }
        throw unreadable(
                file, dataset, "has chunks that are missing, damaged, or in a layout that cannot be read safely");
    }

    private static boolean fillsWithZeros(ChunkedDatasetBase dataset) {
        FillValueMessage fill = dataset.getHeader().hasMessageOfType(FillValueMessage.class)
                ? dataset.getHeader().getMessageOfType(FillValueMessage.class)
                : null;
        ByteBuffer value = fill != null && fill.isFillValueDefined() ? fill.getFillValue() : null;
        return value == null || IntStream.range(0, value.limit()).allMatch(i -> value.get(i) == 0);
    }

    private static int number(int[] position, int[] chunk, long[] largest, int[] shape) {
        long[] limits =
                largest.length == 0 ? Arrays.stream(shape).asLongStream().toArray() : largest;
        long number = IntStream.range(0, shape.length)
                .filter(axis -> limits[axis] < 0)
                .map(axis -> position[axis])
                .sum();
        for (int axis = 0; axis < shape.length; axis++) {
            if (limits[axis] >= 0) {
                number = Math.multiplyExact(number, (limits[axis] - 1) / chunk[axis] + 1) + position[axis];
            }
        }
        return Math.toIntExact(number);
    }

    /** Copies the part of a chunk that lies within the dataset, a row at a time. */
    private static void copy(byte[] values, int[] offset, ChunkedDatasetBase dataset, byte[] out) {
        int[] shape = dataset.getDimensions();
        int[] chunk = dataset.getChunkDimensions();
        int last = shape.length - 1;
        int width = dataset.getDataType().getSize();
        for (int start = 0; start < values.length / width; start += chunk[last]) {
            int[] at = Utils.linearIndexToDimensionIndex(start, chunk);
            boolean inside = true;
            for (int axis = 0; axis <= last; axis++) {
                at[axis] += offset[axis];
                inside &= at[axis] < shape[axis];
            }
            if (inside) {
                System.arraycopy(
                        values,
                        start * width,
                        out,
                        Utils.dimensionIndexToLinearIndex(at, shape) * width,
                        Math.min(chunk[last], shape[last] - at[last]) * width);
            }
        }
    }

    private static int product(int[] lengths) {
        return Arrays.stream(lengths).reduce(1, Math::multiplyExact);
    }

    private static InputException unreadable(Path file, Dataset dataset, String problem) {
        return new InputException(file + ": " + Node.shorten(dataset.getPath()) + " " + problem
                + ". Write it again in one piece, as h5py's file[name] = array does.");
    }
}
