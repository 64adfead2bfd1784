/** Where a drop's sites and users stand, and so their path losses and directions. */
package org.headroom.internal.study.placement;
