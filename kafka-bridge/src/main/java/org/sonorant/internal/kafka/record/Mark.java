package org.sonorant.internal.kafka.record;

/**
 * A record from which a stream's samples can be made again.
 *
 * @param frame how many frames of the stream lie before it
 * @param carried what its format needs of the earlier records, such as the start of a sample
 */
public record Mark(long offset, long frame, byte[] carried) {}
