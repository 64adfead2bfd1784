/** Fourier transforms and interpolation over a band, built on the kernels. */
package org.headroom.internal.base.transforms;
