/**
 * Scheduling work units on threads or Spark, and joining shards, without changing a bit of the result.
 *
 * <p>Results never depend on threads or machines. A random stream is keyed by the seed, its purpose, the drop and the
 * trial. A work unit has 1 to 16 trials, by the link's size alone, and units merge along one fixed tree. Their results
 * are taken in the order in which they were handed out, and targets are judged only then.
 */
package org.headroom.internal.study.run;
