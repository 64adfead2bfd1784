package org.headroom.internal.files.fields;

/** Takes what a reader has to say about a file that it could read. */
public interface Remarks {
    void warn(String warning);

    /** Says in a line what was taken from a file, in which unit, and what was left. */
    void read(String account);

    /**
     * Notes that an earlier release computed something else from the same settings, so that its saved work is not used.
     *
     * @param what completes "an earlier release ..."; stored sums depend on this text, so it must never change
     */
    void corrected(String what);
}
