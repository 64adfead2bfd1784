/** Amplifier models from measured samples. */
package org.headroom.internal.app.fitting;
