package org.sonorant.internal.kafka.stream;

import java.nio.ByteBuffer;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.RawFormat;

/** Reads whole raw samples from memory, without the buffers that opening a stream would allocate for each chunk. */
record ChunkSource(ByteBuffer bytes, RawFormat format) implements AudioSource {
    @Override
    public int sampleRate() {
        return format.sampleRate();
    }

    @Override
    public int read(float[] samples, int offset, int length) {
        int count = Math.min(length, bytes.remaining() / format.bytesPerFrame());
        format.decode(bytes.slice(), count, samples, offset);
        bytes.position(bytes.position() + count * format.bytesPerFrame());
        return count == 0 ? -1 : count;
    }

    @Override
    public void close() {}
}
