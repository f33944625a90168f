package org.sonorant.internal.pipeline;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Carries what went wrong on a pipeline's threads to its caller. Later errors are suppressed by the first. */
final class Failure {
    private @Nullable Throwable first;
    private boolean thrown;

    synchronized void record(Throwable error) {
        if (first == null) {
            first = error;
        } else if (!first.equals(error)) {
            first.addSuppressed(error);
        }
    }

    synchronized boolean isEmpty() {
        return first == null;
    }

    synchronized void rethrow() throws IOException {
        if (first == null) {
            return;
        }
        thrown = true;
        if (first instanceof IOException checked) {
            throw checked;
        } else if (first instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (first instanceof Error error) {
            throw error;
        }
        throw new IOException(first);
    }

    /** Serves {@code close}: try-with-resources fails if that throws what the body has thrown. */
    synchronized void rethrowIfUnseen() throws IOException {
        if (!thrown) {
            rethrow();
        }
    }
}
