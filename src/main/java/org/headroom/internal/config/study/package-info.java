/** A config as written, its sweep, the shipped studies, and the study that it resolves to. */
package org.headroom.internal.config.study;
