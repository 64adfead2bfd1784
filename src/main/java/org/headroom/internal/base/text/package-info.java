/** Numbers, names and lists as text, the same in every locale. */
package org.headroom.internal.base.text;
