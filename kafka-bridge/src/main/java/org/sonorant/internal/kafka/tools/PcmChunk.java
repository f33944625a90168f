package org.sonorant.internal.kafka.tools;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.sonorant.audio.AudioSource;

/** Gathers the next samples of a recording's channels as interleaved {@code s16le}. */
final class PcmChunk {
    private final List<AudioSource> channels;
    private final float[] samples;
    private final ByteBuffer bytes;
    private int frames;

    PcmChunk(List<AudioSource> channels, int mostFrames) {
        this.channels = channels;
        samples = new float[mostFrames];
        bytes = ByteBuffer.allocate(mostFrames * channels.size() * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Adds what has arrived, and returns false at the end. */
    boolean readSome() throws IOException {
        int count = channels.get(0).read(samples, 0, samples.length - frames);
        for (int channel = 0; channel < channels.size() && count > 0; channel++) {
            if (channel > 0) {
                readAsMany(channels.get(channel), count);
            }
            for (int i = 0; i < count; i++) {
                int sample = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(samples[i] * 0x1p15f)));
                bytes.putShort(((frames + i) * channels.size() + channel) * Short.BYTES, (short) sample);
            }
        }
        frames += Math.max(0, count);
        return count >= 0;
    }

    int frames() {
        return frames;
    }

    boolean isFull() {
        return frames == samples.length;
    }

    String format() {
        return "s16le:" + channels.get(0).sampleRate() + ":" + channels.size();
    }

    /** Returns what it has gathered, and starts the next chunk. */
    byte[] take() {
        byte[] chunk = new byte[frames * channels.size() * Short.BYTES];
        bytes.get(0, chunk);
        frames = 0;
        return chunk;
    }

    private void readAsMany(AudioSource channel, int count) throws IOException {
        Arrays.fill(samples, 0, count, 0);
        for (int filled = 0, read = 0; filled < count && read >= 0; filled += read) {
            read = channel.read(samples, filled, count - filled);
        }
    }
}
