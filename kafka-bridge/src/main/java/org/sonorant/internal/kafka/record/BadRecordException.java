package org.sonorant.internal.kafka.record;

/** A record can't be used. The message is the reason that its dead letter gives. */
public final class BadRecordException extends Exception {
    private static final long serialVersionUID = 1;

    public BadRecordException(String reason) {
        super(reason);
    }
}
