package org.sonorant.internal.kafka.stream;

/** Why a stream has ended. */
public enum Ending {
    /** Its producer said so, or it was a whole file. */
    ENDED,
    IDLE
}
