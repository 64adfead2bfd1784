/** Whole jobs, which the command line and the public classes call: running a campaign, checking claims, and fitting an amplifier. */
package org.headroom.internal.app;
