/** Users' files as named fields, and what those mean: path losses, powers, amplifier tables, captures and channels. */
package org.headroom.internal.files.data;
