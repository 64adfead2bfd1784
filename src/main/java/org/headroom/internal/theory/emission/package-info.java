/** What a front end sends beside its signal, and how hard it may be driven within limits on that. */
package org.headroom.internal.theory.emission;
