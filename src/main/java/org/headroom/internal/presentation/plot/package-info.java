/** Painting a figure, and writing its data. */
package org.headroom.internal.presentation.plot;
