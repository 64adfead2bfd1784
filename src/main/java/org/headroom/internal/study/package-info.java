/** Points, drops and allocators: how their trials are run, saved and turned into tables. */
package org.headroom.internal.study;
