/** The immutable study: its points, drops, allocators and work units, and the outcome of each. */
package org.headroom.internal.study.sweep;
