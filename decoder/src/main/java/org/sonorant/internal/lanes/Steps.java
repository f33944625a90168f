package org.sonorant.internal.lanes;

/** Work that is done in short steps, between which a lane may turn to another stream. */
@FunctionalInterface
public interface Steps {
    /** Does some milliseconds of the work, and tells whether more is left. */
    boolean step();

    /** Returns work of one step. */
    static Steps of(Runnable work) {
        return () -> {
            work.run();
            return false;
        };
    }
}
