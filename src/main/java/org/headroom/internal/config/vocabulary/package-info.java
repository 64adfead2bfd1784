/** What a config can say: the catalog of parts, and the keys that belong to no single part. */
package org.headroom.internal.config.vocabulary;
