/** What users give and get, from a config to a result folder. */
package org.headroom.internal.files;
