/** Writing files without losing any; the result folder and its record. */
package org.headroom.internal.files.folder;
