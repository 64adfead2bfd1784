/** The files that users give and get: arrays, tables, channels and result folders. */
package org.headroom.internal.files;
