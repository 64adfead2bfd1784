/** The paper's allocators, and the search for any objective on any model of the SNDR. */
package org.headroom.internal.theory.allocation;
