/** Rows, columns and summaries, written one drop at a time. */
package org.headroom.internal.study.tables;
