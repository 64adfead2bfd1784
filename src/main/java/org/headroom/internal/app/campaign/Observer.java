package org.headroom.internal.app.campaign;

/** Follows a run. The library prints nothing itself. */
public interface Observer {
    Observer SILENT = new Observer() {};

    /** Something that the user should know, such as where old results went. */
    default void note(String message) {}

    /** Files that are not Headroom's were in the way, and have been moved. */
    default void kept(String message) {
        note(message);
    }

    /** The finished share of this run's work, from 0 to 1. */
    default void progress(double share) {}

    /** Names the work whose progress follows, where that is not the simulating. */
    default void begin(String work) {}

    /** Says that the work whose progress was shown is over. */
    default void endProgress() {}

    /** Asked often; true stops the run, which then writes what it has. */
    default boolean isCancelled() {
        return false;
    }
}
