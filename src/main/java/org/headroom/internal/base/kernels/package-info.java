/**
 * The hot loops on complex buffers, each in a SIMD and a portable form that agree to the bit.
 *
 * <p>Kernels work on 16 logical lanes in a fixed order of fused multiply-adds, so the SIMD set at any width and the
 * portable set agree to the bit. The Vector API's own reductions and transcendental functions are avoided, since they
 * may round differently once compiled.
 */
package org.headroom.internal.base.kernels;
