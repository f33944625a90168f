package org.sonorant.internal.cli.transcribe;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.pipeline.LagWatch;

/** Reads a live channel on a thread of its own, so that nothing is lost while the model loads and Ctrl-C can end it. */
final class ReadAhead implements AudioSource {
    // A microphone's reads hold 5 to 20 ms, so this is at least 20 seconds.
    private static final int MOST_BLOCKS = 4096;
    private static final int BLOCKS_A_SECOND = 50;
    private static final long POLL_MILLIS = 20;

    private final AudioSource source;
    private final BlockingQueue<float[]> blocks;
    private final Thread reader = new Thread(this::readAll, "sonorant-channel");
    private final LagWatch lag = new LagWatch();
    private float[] block = new float[0];
    private int next;
    private volatile boolean ended;
    private volatile @Nullable IOException failure;

    private ReadAhead(AudioSource source) {
        this.source = source;
        blocks = new LinkedBlockingQueue<>(source.isLive() ? MOST_BLOCKS : BLOCKS_A_SECOND);
    }

    static ReadAhead start(AudioSource source) {
        ReadAhead ahead = new ReadAhead(source);
        // Nothing can end a read of standard input.
        ahead.reader.setDaemon(true);
        ahead.reader.start();
        return ahead;
    }

    @Override
    public int sampleRate() {
        return source.sampleRate();
    }

    @Override
    public int read(float[] samples, int offset, int length) throws IOException {
        try {
            while (next == block.length) {
                boolean wasEnded = ended;
                float[] more = blocks.poll(wasEnded ? 0 : POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (more != null) {
                    block = more;
                    if (source.isLive()) {
                        lag.waiting((double) blocks.size() * more.length / sampleRate());
                    }
                    next = 0;
                } else if (wasEnded && failure != null) {
                    throw failure;
                } else if (wasEnded) {
                    return -1;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for sound");
        }
        int count = Math.min(length, block.length - next);
        System.arraycopy(block, next, samples, offset, count);
        next += count;
        return count;
    }

    /** Ends the audio after what has been read. Any thread may call it. */
    @Override
    public void close() {
        ended = true;
        reader.interrupt();
    }

    private void readAll() {
        float[] samples = new float[source.sampleRate() / BLOCKS_A_SECOND];
        try (source) {
            for (int count; !ended && (count = source.read(samples, 0, samples.length)) >= 0; ) {
                blocks.put(Arrays.copyOf(samples, count));
            }
        } catch (IOException e) {
            failure = ended ? null : e;
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            failure = new IOException("reading the audio failed (" + e + "); please report it", e);
        } finally {
            ended = true;
        }
    }
}
