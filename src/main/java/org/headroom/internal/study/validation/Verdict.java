package org.headroom.internal.study.validation;

/**
 * The outcome of one expectation.
 *
 * @param verdict on the claim, from what it says and what was measured
 * @param asRecorded whether the measurement is the recorded one; a claim can fail and still be as recorded
 */
public record Verdict(String claim, String measured, String verdict, String recorded, boolean asRecorded) {
    public String line() {
        return (asRecorded ? "ok    " : "FAIL  ") + claim + " | measured " + measured + " | " + verdict
                + (asRecorded ? "" : " | expected " + recorded);
    }
}
