/** The compiler from a config to a study: what can be said, how one point is built, and how a sweep becomes a study. */
package org.headroom.internal.config;
