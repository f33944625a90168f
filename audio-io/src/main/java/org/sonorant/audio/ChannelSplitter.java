package org.sonorant.audio;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a source once for the readers of its channels. Whoever runs out first reads the next block for all. */
final class ChannelSplitter {
    private static final int MOST_SECONDS_AHEAD = 10;

    private final MixedSource origin;
    private final List<Channel> channels;
    private final float[] frames;
    private boolean reading;

    ChannelSplitter(MixedSource origin) {
        this.origin = origin;
        frames = new float[origin.blockSize() * origin.downmix.width()];
        channels = IntStream.range(0, origin.downmix.width())
                .mapToObj(unused -> new Channel(origin))
                .toList();
    }

    List<AudioSource> channels() {
        return List.copyOf(channels);
    }

    private int next(Channel channel, float[] block) throws IOException {
        synchronized (this) {
            while (!channel.closed && channel.blocks.isEmpty() && (reading || isAnyFarBehind())) {
                await();
            }
            if (channel.closed) {
                return BlockSource.END;
            }
            float[] samples = channel.blocks.poll();
            if (samples != null) {
                System.arraycopy(samples, 0, block, 0, samples.length);
                channel.waiting -= samples.length;
                notifyAll();
                return samples.length;
            }
            reading = true;
        }
        // The lock is not held here, so that the others can go on and anyone can close.
        int count = 0;
        try {
            count = origin.make(frames);
            return Math.min(count, 0);
        } finally {
            deal(count);
        }
    }

    private synchronized void deal(int count) {
        for (int index = 0; index < channels.size() && count > 0; index++) {
            float[] samples = new float[count];
            for (int i = 0; i < count; i++) {
                samples[i] = frames[i * channels.size() + index];
            }
            Channel channel = channels.get(index);
            if (!channel.closed) {
                channel.blocks.add(samples);
                channel.waiting += count;
            }
        }
        reading = false;
        notifyAll();
    }

    private boolean isAnyFarBehind() {
        return channels.stream()
                .anyMatch(channel -> !channel.closed && channel.waiting > MOST_SECONDS_AHEAD * origin.sampleRate());
    }

    @SuppressWarnings("WaitNotInLoop") // Its caller loops.
    private synchronized void await() throws InterruptedIOException {
        try {
            wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for another channel");
        }
    }

    /** Tells whether it was the last one open. */
    private synchronized boolean leave(Channel channel) {
        boolean wasOpen = !channel.closed;
        channel.closed = true;
        notifyAll();
        return wasOpen && channels.stream().allMatch(other -> other.closed);
    }

    private final class Channel extends BlockSource {
        final Queue<float[]> blocks = new ArrayDeque<>();
        int waiting;
        boolean closed;

        Channel(MixedSource whole) {
            super(whole.sampleRate(), whole.blockSize());
        }

        @Override
        int nextBlock(float[] block) throws IOException {
            return next(this, block);
        }

        @Override
        public boolean isLive() {
            return origin.isLive();
        }

        @Override
        public int channels() {
            return origin.channels();
        }

        @Override
        public OptionalDouble declaredSeconds() {
            return origin.declaredSeconds();
        }

        @Override
        public void onWarning(Consumer<String> handler) {
            origin.onWarning(handler);
        }

        @Override
        public void close() throws IOException {
            if (leave(this)) {
                origin.close();
            }
        }
    }
}
