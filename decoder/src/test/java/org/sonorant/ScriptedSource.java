package org.sonorant;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import org.sonorant.audio.AudioSource;

/** Hands out samples in chunks of random sizes. A test overrides what happens on the way and at the end. */
class ScriptedSource implements AudioSource {
    final CountDownLatch exhausted = new CountDownLatch(1);
    final CountDownLatch closed = new CountDownLatch(1);
    private final float[] audio;
    private final int rate;
    private final int largestChunk;
    private final Random sizes;
    private int position;

    ScriptedSource(float[] audio, int rate, int largestChunk) {
        this.audio = audio;
        this.rate = rate;
        this.largestChunk = largestChunk;
        sizes = new Random(largestChunk);
    }

    ScriptedSource(String text) {
        this(ToneSpeech.say(text, ToneSpeech.RATE), ToneSpeech.RATE, 5000);
    }

    void beforeSample(int next) throws InterruptedException {}

    void atEnd() throws IOException, InterruptedException {}

    @Override
    public int read(float[] samples, int offset, int length) throws IOException {
        try {
            if (position == audio.length) {
                exhausted.countDown();
                atEnd();
                return -1;
            }
            beforeSample(position);
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
        int count = Math.min(Math.min(length, audio.length - position), 1 + sizes.nextInt(largestChunk));
        System.arraycopy(audio, position, samples, offset, count);
        position += count;
        return count;
    }

    @Override
    public int sampleRate() {
        return rate;
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
