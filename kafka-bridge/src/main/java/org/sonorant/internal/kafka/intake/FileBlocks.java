package org.sonorant.internal.kafka.intake;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.options.ChannelChoice;

/** Reads an audio file as blocks of floats, with its channels mixed, one of them, or all side by side. */
final class FileBlocks {
    private final List<AudioSource> channels;
    private final RawFormat layout;
    private final float[] samples;
    private long frames;
    private boolean ended;
    private @Nullable IOException failure;

    FileBlocks(InputStream file, String name, ChannelChoice choice) throws IOException {
        AudioOptions options = AudioOptions.defaults().withoutFfmpeg();
        AudioSource source =
                AudioFiles.open(file, name, choice.number() > 0 ? options.withChannel(choice.number()) : options);
        channels =
                choice.isEach() && choice.among(source.channels()).size() > 1 ? source.eachChannel() : List.of(source);
        layout = RawFormat.parse("f32le:" + source.sampleRate() + ":" + channels.size());
        samples = new float[source.sampleRate() / Block.BLOCKS_A_SECOND];
    }

    /** Returns null at the end. The samples before any damage count, as they do in {@code transcribe}. */
    @Nullable
    Block next() throws IOException {
        if (ended) {
            if (failure != null) {
                throw failure;
            }
            return null;
        }
        int count = fill(channels.get(0), samples.length);
        ByteBuffer bytes = ByteBuffer.allocate(count * layout.bytesPerFrame()).order(ByteOrder.LITTLE_ENDIAN);
        for (int channel = 0; channel < channels.size(); channel++) {
            int filled = channel == 0 ? count : fill(channels.get(channel), count);
            for (int i = 0; i < filled; i++) {
                bytes.putFloat((i * channels.size() + channel) * Float.BYTES, samples[i]);
            }
        }
        Block block = new Block(layout, frames, bytes);
        frames += count;
        return block;
    }

    /** Blocks are full however the file was cut, so that the channels' finals always come in the same order. */
    private int fill(AudioSource channel, int wanted) {
        int filled = 0;
        try {
            for (int count; filled < wanted && (count = channel.read(samples, filled, wanted - filled)) >= 0; ) {
                filled += count;
            }
        } catch (IOException e) {
            failure = e;
        }
        ended |= filled < wanted;
        return filled;
    }
}
