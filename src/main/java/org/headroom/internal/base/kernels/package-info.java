/** The hot loops on complex buffers, each in a SIMD and a portable form that agree to the bit. */
package org.headroom.internal.base.kernels;
