/** The optional metrics. Each owns its sums, columns, charts and statuses. */
package org.headroom.internal.signal.probes;
