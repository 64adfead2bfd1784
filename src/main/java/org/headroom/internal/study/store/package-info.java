/** Checkpoints: cases by their identity, and the constants that stored sums depend on. */
package org.headroom.internal.study.store;
