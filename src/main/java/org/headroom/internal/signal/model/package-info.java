/**
 * The values that the link and the theory share: dimensions, an operating point, received powers, and what each
 * step of a trial depends on.
 */
package org.headroom.internal.signal.model;
