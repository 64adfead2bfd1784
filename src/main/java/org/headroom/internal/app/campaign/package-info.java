/** A whole run or merge, from the folder's lock to the report. */
package org.headroom.internal.app.campaign;
