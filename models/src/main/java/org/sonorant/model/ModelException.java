package org.sonorant.model;

import java.io.IOException;

/** A model can't be opened. The message is one line with the file, the cause and the way out. */
public final class ModelException extends IOException {
    private static final long serialVersionUID = 1L;

    /** Why the model can't be opened. */
    public enum Reason {
        /** The folder, or one of its files, is not there. */
        MISSING,
        /** A file is cut short, altered, or does not fit the model's other files. */
        DAMAGED,
        /** A file has a format from before the oldest that this release reads. */
        TOO_OLD,
        /** A file was written by a later release. */
        TOO_NEW
    }

    private final Reason reason;

    /** Makes an exception whose message is shown to users as it is. */
    public ModelException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** Returns why the model can't be opened. */
    public Reason reason() {
        return reason;
    }
}
