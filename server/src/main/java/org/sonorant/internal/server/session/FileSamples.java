package org.sonorant.internal.server.session;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.RawFormat;

/** Reads an open file in blocks of raw samples: mixed, or with its channels side by side. */
final class FileSamples implements Closeable {
    // Far less than one channel's reader may be ahead of another's.
    private static final int BLOCK_SECONDS = 2;

    /**
     * Some of the samples. None means the end.
     *
     * @param failure what came in place of further samples
     */
    record Block(ByteBuffer samples, Optional<IOException> failure) {}

    private final List<AudioSource> channels;
    private final RawFormat layout;
    private final float[] channel;

    FileSamples(List<AudioSource> channels) {
        this.channels = channels;
        layout = RawFormat.parse("f32le:" + channels.get(0).sampleRate() + ":" + channels.size());
        channel = new float[BLOCK_SECONDS * layout.sampleRate()];
    }

    RawFormat layout() {
        return layout;
    }

    Block read() {
        ByteBuffer samples =
                ByteBuffer.allocate(channel.length * layout.bytesPerFrame()).order(ByteOrder.LITTLE_ENDIAN);
        Optional<IOException> failure = Optional.empty();
        int frames = 0;
        for (int index = 0; index < channels.size(); index++) {
            int filled = 0;
            try {
                for (int count = 0; count >= 0 && filled < channel.length; filled += Math.max(0, count)) {
                    count = channels.get(index).read(channel, filled, channel.length - filled);
                }
            } catch (IOException e) {
                failure = Optional.of(e);
            }
            for (int frame = 0; frame < filled; frame++) {
                samples.putFloat(frame * layout.bytesPerFrame() + index * Float.BYTES, channel[frame]);
            }
            frames = Math.max(frames, filled);
        }
        return new Block(samples.limit(frames * layout.bytesPerFrame()), failure);
    }

    @Override
    public void close() throws IOException {
        for (AudioSource each : channels) {
            each.close();
        }
    }
}
