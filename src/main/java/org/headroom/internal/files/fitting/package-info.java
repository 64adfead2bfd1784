/** Amplifier models from measured samples. */
package org.headroom.internal.files.fitting;
