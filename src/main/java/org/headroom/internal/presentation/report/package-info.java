/** What to say and show of a run. */
package org.headroom.internal.presentation.report;
