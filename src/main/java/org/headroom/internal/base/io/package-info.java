/** Text, CSV, JSON and YAML as people save them, with units, size limits, and the place of each value for errors. */
package org.headroom.internal.base.io;
