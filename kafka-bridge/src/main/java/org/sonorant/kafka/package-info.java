/**
 * Transcribes Kafka topics of audio, with each final written exactly once.
 * Start with {@link org.sonorant.kafka.TranscriptionService}.
 */
package org.sonorant.kafka;
