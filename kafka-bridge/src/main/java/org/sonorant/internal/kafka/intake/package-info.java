/**
 * Turns one stream's records into blocks of samples: raw chunks, Opus packets, or a file. It knows from where the same
 * blocks can be made again, and nothing of speech.
 */
package org.sonorant.internal.kafka.intake;
