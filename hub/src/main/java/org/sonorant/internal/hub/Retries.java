package org.sonorant.internal.hub;

import java.io.IOException;
import java.io.InterruptedIOException;

/** Asks the hub again after a failure of the network, for as long as that gets further. */
final class Retries {
    private static final int MOST_FRUITLESS = 3;
    private static final long PAUSE_MILLIS = 250;

    interface Step<T> {
        T run() throws IOException;
    }

    private Retries() {}

    /** Takes what tells how far the work has come. */
    static <T> T run(HubClient hub, Step<Long> reach, Step<T> attempt) throws IOException {
        long furthest = reach.run();
        for (int fruitless = 1; ; fruitless++) {
            try {
                return attempt.run();
            } catch (HubClient.Refusal e) {
                throw e;
            } catch (IOException e) {
                if (reach.run() > furthest) {
                    furthest = reach.run();
                    fruitless = 0;
                } else if (fruitless == MOST_FRUITLESS) {
                    throw hub.unreachable(e);
                }
                pause(fruitless, e instanceof HubClient.Busy busy ? busy.seconds : 0);
            }
        }
    }

    private static void pause(int fruitless, long askedSeconds) throws InterruptedIOException {
        if (askedSeconds > 0) {
            System.getLogger(Retries.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "the model hub is busy; waiting " + askedSeconds + " s, as it asks");
        }
        try {
            Thread.sleep(Math.max(1000 * askedSeconds, PAUSE_MILLIS * fruitless));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while downloading a model");
        }
    }
}
