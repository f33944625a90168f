package org.sonorant.internal.pipeline;

/** Waits that an interrupt does not end. It is kept for the caller. */
final class Threads {
    interface Wait {
        void run() throws InterruptedException;
    }

    private Threads() {}

    static void joinUninterruptibly(Thread thread) {
        uninterruptibly(thread::join);
    }

    static void uninterruptibly(Wait wait) {
        boolean interrupted = false;
        for (boolean done = false; !done; ) {
            try {
                wait.run();
                done = true;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
