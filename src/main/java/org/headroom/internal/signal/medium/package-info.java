/**
 * What lies between the antennas and the users, with or without a channel matrix, and the calibration of its
 * beams.
 */
package org.headroom.internal.signal.medium;
