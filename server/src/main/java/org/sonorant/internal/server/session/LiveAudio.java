package org.sonorant.internal.server.session;

import java.nio.ByteBuffer;
import java.util.function.Supplier;

/** The work that one message of live audio brings. */
public final class LiveAudio implements Session.Work {
    private final long arrivedNanos = System.nanoTime();
    private final ServerMetrics metrics;
    private final Supplier<Decoding> decoding;
    private final ByteBuffer rest;
    private long startedNanos;

    /** The decoding is not asked for before the work's turn has come. */
    public LiveAudio(Session session, Supplier<Decoding> decoding, byte[] samples) {
        metrics = session.sessions.metrics();
        this.decoding = decoding;
        rest = ByteBuffer.wrap(samples);
    }

    @Override
    public boolean step() {
        if (rest.position() == 0) {
            startedNanos = System.nanoTime();
        }
        if (decoding.get().step(rest)) {
            return true;
        }
        metrics.messageDecoded(startedNanos - arrivedNanos, System.nanoTime() - startedNanos);
        return false;
    }
}
