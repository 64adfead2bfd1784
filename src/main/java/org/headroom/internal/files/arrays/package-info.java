/** NumPy, MATLAB, HDF5 and SigMF files as named arrays. */
package org.headroom.internal.files.arrays;
