/** The LDPC code of 5G NR: block formats, the encoder and the decoders. */
package org.headroom.internal.signal.coding;
