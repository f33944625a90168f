package org.sonorant.audio;

import java.util.Optional;
import org.sonorant.internal.audio.ChannelMixer;

/** Puts a frame of all channels into a block: as their mean, as the one that is asked for, or side by side. */
final class Downmix {
    private static final int ALL = -1;

    private final String name;
    private final int chosen;
    private final ChannelMixer mixer = new ChannelMixer();
    private int channels = 1;
    private int sampleRate;
    private int width = 1;

    Downmix(String name, AudioOptions options) {
        this.name = name;
        chosen = options.channel().orElse(ALL + 1) - 1;
    }

    /** Takes what a header gives. */
    void expect(int count, int rate) throws AudioException {
        if (chosen >= count) {
            throw new AudioException(
                    name,
                    "there is no channel " + (chosen + 1),
                    count == 1 ? "it has only one" : "choose from 1 to " + count);
        }
        startAt(rate, count);
    }

    /** Takes a format that has the chosen channel. */
    void startAt(int rate, int count) {
        sampleRate = rate;
        channels = 1;
        widenTo(count);
    }

    /** Follows a stream that goes from mono to stereo. */
    void widenTo(int count) {
        channels = Math.max(channels, count);
        mixer.widenTo(channels, sampleRate);
    }

    int channels() {
        return channels;
    }

    /** Stops mixing, unless one channel was asked for. */
    void keepApart() {
        width = chosen == ALL ? channels : 1;
    }

    /** Returns how many values a frame takes in a block. */
    int width() {
        return width;
    }

    /** Takes a sample of each channel. */
    void put(float[] frame, float[] block, int index) {
        if (width == 1) {
            block[index] = chosen == ALL ? mixer.mean(frame, channels) : frame[chosen];
            return;
        }
        for (int channel = 0; channel < width; channel++) {
            block[index * width + channel] = frame[Math.min(channel, channels - 1)];
        }
    }

    Optional<String> advice() {
        return mixer.advice(name);
    }
}
