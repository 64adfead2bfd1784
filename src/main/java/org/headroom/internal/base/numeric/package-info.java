/** Numbers: units, immutable arrays, keyed random streams, statistics, and small solvers in double precision. */
package org.headroom.internal.base.numeric;
