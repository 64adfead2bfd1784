/** What a site knows of its channels. A new {@code Estimator} goes here. */
package org.headroom.internal.signal.estimation;
