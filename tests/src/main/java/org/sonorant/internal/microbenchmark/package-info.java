/**
 * JMH benchmarks of the few loops in which the time goes. They run on the English model and real frames, so that sizes
 * and cache misses are those of decoding.
 */
package org.sonorant.internal.microbenchmark;
