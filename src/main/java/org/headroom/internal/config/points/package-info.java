/** From the values in force at one point to that point, with its conflicts and its identity. */
package org.headroom.internal.config.points;
