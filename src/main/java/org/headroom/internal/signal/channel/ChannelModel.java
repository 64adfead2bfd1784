package org.headroom.internal.signal.channel;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.ofdm.Grid;

/** An immutable description of small-scale fading with unit mean gain. */
public interface ChannelModel extends Serializable {
    /** What a channel is built for. The array is read only if it is asked for. */
    record Context(
            Choices choices, int antennas, int users, Grid grid, boolean hasArray, Supplier<AntennaArray> array) {}

    /** A set of channels that is all there is, so that means over it are exact. One subcarrier stands for a flat channel. */
    record Finite(int realizations, int subcarriers) {}

    /** Prepares one thread's generator. */
    Fading open(int users, int antennas, Grid grid, Kernels kernels);

    /** One that gives the same channels as they are at another time, if it is handed the same random numbers. */
    default Fading openEarlier(int users, int antennas, Grid grid, Kernels kernels, Age age) {
        return age.mixture(
                () -> open(users, antennas, grid, kernels),
                finite().map(Finite::realizations).orElse(1),
                kernels);
    }

    /** Whether the entries of one subcarrier's matrix are independent CN(0, 1), so array gains have closed forms. */
    default boolean isWhiteRayleigh() {
        return false;
    }

    /** Whether it is white Rayleigh fading with independent subcarriers, as the closed forms for the SDR assume. */
    default boolean isIndependentRayleigh() {
        return false;
    }

    /** Whether every trial gives the same beams but for their phases, as a plane wave does. */
    default boolean isFixed() {
        return false;
    }

    /** The channel's delay line, if it has one. The channel can then be interpolated over the band, and applied in the time domain. */
    default Optional<TappedChannel> taps() {
        return Optional.empty();
    }

    /** The delays of its taps in samples, which all sites share; none if it has no taps. */
    default Doubles delaySamples(Grid grid) {
        return Doubles.EMPTY;
    }

    default Optional<Finite> finite() {
        return Optional.empty();
    }

    /** Who a drop's users are in a file, from 1, if every drop has its own; otherwise none. */
    default List<Integer> usersOf(int drop) {
        return List.of();
    }

    /** Where the users stand, if they have directions. */
    default Optional<Scene> directed() {
        return Optional.empty();
    }

    /** The array and the users' elevations, if the channel has directions. All sites have the same. */
    default Optional<Scene> geometry() {
        return directed();
    }

    /** This channel to users at these azimuths, if it has directions. */
    default ChannelModel towards(Doubles azimuthsDeg) {
        return this;
    }

    /** The number by which {@link Fading#enter} knows one site's channels in one drop. For the first site it is the drop's. */
    default int vantage(int drop, int site) {
        return drop;
    }

    /** Whether it is known to be the same on all subcarriers of a trial. */
    default boolean isFlat() {
        return (taps().isPresent() || finite().isPresent()) && !isDispersive();
    }

    /** Whether its response changes over a band by its own delays. */
    default boolean isDispersive() {
        return taps().filter(line -> line.delaysS().max() > 0).isPresent()
                || finite().filter(all -> all.subcarriers() > 1).isPresent();
    }

    /** About how many nanoseconds it takes to draw and fill so many subcarriers' matrices, each of so many entries. */
    default double cost(int users, double entries, int subcarriers) {
        return subcarriers * (30 + entries * (isFixed() ? 0.4 : 2));
    }

    /** Whether replaying the random stream gives the same matrices again, about as fast as memory could. */
    default boolean isQuickToRedraw() {
        return false;
    }

    /** The memory that one thread's generator needs, beyond a few matrices. */
    default long bytes(int users, int antennas, Grid grid) {
        return 0;
    }

    /** Whether its statistics differ between drops or sites. */
    default boolean hasVantages() {
        return !usersOf(0).isEmpty();
    }
}
