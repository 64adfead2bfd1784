/** The link, sample by sample. Nothing here knows a formula for its results. */
package org.headroom.internal.signal;
