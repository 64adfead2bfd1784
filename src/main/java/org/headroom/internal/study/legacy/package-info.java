/** The checkpoints of releases 1.0 and 1.1, and which of their sums have since been corrected. */
package org.headroom.internal.study.legacy;
