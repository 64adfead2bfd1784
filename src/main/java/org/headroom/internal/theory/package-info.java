/** What formulas predict, and the allocators that design on them. Nothing here sees a sample. */
package org.headroom.internal.theory;
