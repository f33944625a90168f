package org.sonorant.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts a frame of all channels into a block: as their mean, as the one that is asked for, or side by side. */
final class Downmix {
    private static final int ALL = -1;

    private final String name;
    private final int chosen;
    // Each channel after the first, with the sum of those before it.
    private final List<ChannelPair> pairs = new ArrayList<>();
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
        while (pairs.size() < channels - 1) {
            pairs.add(new ChannelPair(sampleRate));
        }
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
            block[index] = chosen == ALL ? mean(frame) : frame[chosen];
            return;
        }
        for (int channel = 0; channel < width; channel++) {
            block[index * width + channel] = frame[Math.min(channel, channels - 1)];
        }
    }

    /** Returns a line for the user if what was mixed seems to be a speaker on each side. */
    Optional<String> advice() {
        return channels == 2 && pairs.get(0).takeTurns()
                ? Optional.of(name + ": its left and right sides hold different sound, and were mixed;"
                        + " for a speaker on each, use --channel each")
                : Optional.empty();
    }

    private float mean(float[] frame) {
        float sum = frame[0];
        for (int channel = 1; channel < channels; channel++) {
            sum = pairs.get(channel - 1).add(sum, frame[channel]);
        }
        return channels == 1 ? sum : Encoding.clip(sum / channels);
    }
}
