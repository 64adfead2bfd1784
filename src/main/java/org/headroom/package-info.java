/** The entry point: {@link org.headroom.Headroom} builds and runs a study. */
package org.headroom;
