package org.sonorant.audio;

import java.util.Arrays;
import java.util.List;

/** A source that decodes frames of one or more channels. Its blocks are counted in frames, and filled by its downmix. */
abstract class MixedSource extends BlockSource {
    final Downmix downmix;

    MixedSource(int sampleRate, int blockSize, Downmix downmix) {
        super(sampleRate, blockSize);
        this.downmix = downmix;
    }

    /** Writes as much of some silence as fits, and returns how much that is. */
    final int silence(float[] block, long frames) {
        int count = (int) Math.min(frames, blockSize());
        Arrays.fill(block, 0, count * downmix.width(), 0f);
        return count;
    }

    /** Moves the frames from {@code from} up to {@code to} to the front, and returns their number. */
    final int keep(float[] block, int from, int to) {
        if (from >= to) {
            return 0;
        }
        System.arraycopy(block, from * downmix.width(), block, 0, (to - from) * downmix.width());
        return to - from;
    }

    @Override
    final void onEnd() {
        downmix.advice().ifPresent(this::warn);
    }

    @Override
    public final int channels() {
        return downmix.channels();
    }

    @Override
    public final List<AudioSource> eachChannel() {
        if (samplesMade() > 0 || downmix.width() > 1) {
            throw new IllegalStateException("the channels can be taken apart only once, before the first read");
        }
        downmix.keepApart();
        return downmix.width() == 1 ? List.of(this) : new ChannelSplitter(this).channels();
    }
}
