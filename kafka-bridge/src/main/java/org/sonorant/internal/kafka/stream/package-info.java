/**
 * Turns one stream's records into events, and into checkpoints from which any instance can go on.
 * It has no threads and needs no broker.
 */
package org.sonorant.internal.kafka.stream;
