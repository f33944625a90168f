/** Plays recordings to a recogniser on a fixed schedule, through the pipeline or Kafka. It notes when each event came, and judges nothing. */
package org.sonorant.internal.latency.replay;
