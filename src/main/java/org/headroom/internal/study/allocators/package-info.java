/** The built-in allocators, and what puts one of them on sites or sub-bands. */
package org.headroom.internal.study.allocators;
