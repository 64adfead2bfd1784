/** Any user's file as named fields with units, whatever its format, and the account of which of them were used. */
package org.headroom.internal.files.fields;
