/** Scheduling work units on threads or Spark, and joining shards, without changing a bit of the result. */
package org.headroom.internal.study.run;
