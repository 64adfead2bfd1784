/** One whole trial, a read-only view of it, and estimates of its time and memory. */
package org.headroom.internal.signal.link;
