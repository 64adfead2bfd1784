package org.headroom.internal.signal.precoding;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;

/**
 * Users on equal sub-bands, from the lowest frequency up. Subcarriers that are left over at the top stay empty.
 *
 * @param groupOf each user's sub-band, from 0; none if there is one
 */
public record Schedule(int groups, List<Integer> groupOf) implements Serializable {
    public static final Schedule NONE = new Schedule(1, List.of());

    public static Schedule of(int groups, List<Integer> groupOf) {
        return groups == 1 ? NONE : new Schedule(groups, groupOf);
    }

    public boolean isOn() {
        return groups > 1;
    }

    public int group(int user) {
        return isOn() ? groupOf.get(user) : 0;
    }

    /** The subcarriers of one sub-band, out of so many in all. */
    public int width(int subcarriers) {
        return subcarriers / groups;
    }

    /** One sub-band's part of the whole band. */
    public double part(int subcarriers) {
        return (double) width(subcarriers) / subcarriers;
    }

    /** A user's lowest subcarrier. */
    public int first(int user, int subcarriers) {
        return group(user) * width(subcarriers);
    }

    /** The one after its highest. */
    public int end(int user, int subcarriers) {
        return first(user, subcarriers) + width(subcarriers);
    }

    /** Each group's sum of the users' values. */
    public Doubles sums(Doubles values) {
        double[] sums = new double[groups];
        IntStream.range(0, values.size()).forEach(k -> sums[group(k)] += values.get(k));
        return Doubles.of(sums);
    }

    /** Clears what lies outside each user's sub-band, in values that are interleaved by subcarrier and then user. */
    public void keepOwn(double[] values) {
        int users = groupOf.size();
        for (int k = 0; k < users; k++) {
            int subcarriers = values.length / 2 / users;
            int first = first(k, subcarriers);
            int end = end(k, subcarriers);
            for (int n = 0, at = 2 * k; n < subcarriers; n++, at += 2 * users) {
                if (n < first || n >= end) {
                    values[at] = 0;
                    values[at + 1] = 0;
                }
            }
        }
    }
}
