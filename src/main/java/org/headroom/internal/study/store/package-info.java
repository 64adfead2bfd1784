/**
 * Checkpoints: cases by their identity, and the constants that stored sums depend on.
 *
 * <p>A checkpoint's record holds one case: one allocator on one drop of one point. It is found by a hash of the
 * point's settings, the drop's number and listed path losses, and the allocator's own settings. It is used if its
 * trials start where the run's do and do not go past its end. Version 1 had one hash for the whole study; its records
 * are matched to the study at hand, or else to the folder's own, and the file is rewritten before anything else in the
 * folder changes.
 *
 * <p>Tuning may change the last digits of a sum, so a run that another release resumes agrees with a fresh one to
 * about six digits. A measured design is kept; a fresh one finds its flat maximum again to about 0.001 dB.
 */
package org.headroom.internal.study.store;
