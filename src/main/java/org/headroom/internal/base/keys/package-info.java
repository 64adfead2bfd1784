/** How a part declares its keys, its conflicts and the way that it is built, without knowing the config's reader. */
package org.headroom.internal.base.keys;
