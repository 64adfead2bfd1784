/** What a file's fields mean: path losses, powers, positions, amplifier tables and captures. */
package org.headroom.internal.files.data;
