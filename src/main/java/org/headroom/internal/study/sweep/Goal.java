package org.headroom.internal.study.sweep;

import java.io.Serializable;
import org.headroom.internal.signal.model.Consumption;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.theory.allocation.Objective;
import org.headroom.internal.theory.prediction.ClosedForm;

/**
 * What an allocation study asks for, ranks by, and designs on.
 *
 * @param minRateBps every user's floor; 0 for none
 * @param rate the one that is counted
 * @param delivered whether the ranking is by what the decoders deliver
 * @param form the closed form that designs start from
 * @param forLink whether that is for the configured precoder and CSI error, in place of ZF with perfect CSI
 * @param designTrials those of a design on the measured link; 0 for one on the closed form
 */
public record Goal(
        Objective objective,
        Rate rate,
        double minRateBps,
        Consumption consumption,
        boolean delivered,
        ClosedForm form,
        boolean forLink,
        int designTrials)
        implements Serializable {
    /** Whether it is the paper's own problem: the sum rate of ZF with perfect CSI, on a closed form. */
    public boolean isPlain() {
        return !forLink && objective == Objective.SUM_RATE && minRateBps == 0;
    }

    /** The closed form whose rates count where there are no trials. */
    public ClosedForm basis() {
        return isPlain() || designTrials > 0 ? ClosedForm.PAPER : form;
    }
}
