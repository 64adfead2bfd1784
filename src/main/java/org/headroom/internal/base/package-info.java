/** What everything else stands on. Nothing here knows of radio. */
package org.headroom.internal.base;
