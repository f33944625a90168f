package org.sonorant.internal.audio;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Mixes one stream's channels to their mean, in which speech that is upside down on one of them does not cancel. */
public final class ChannelMixer {
    // Each channel after the first, with the sum of those before it.
    private final List<ChannelPair> pairs = new ArrayList<>();

    /** Makes it ready for frames of up to so many channels. */
    public void widenTo(int channels, int sampleRate) {
        while (pairs.size() < channels - 1) {
            pairs.add(new ChannelPair(sampleRate));
        }
    }

    /** Takes a sample of each channel. */
    public float mean(float[] frame, int channels) {
        float sum = frame[0];
        for (int channel = 1; channel < channels; channel++) {
            sum = pairs.get(channel - 1).add(sum, frame[channel]);
        }
        return channels == 1 ? sum : Math.max(-1, Math.min(1, sum / channels));
    }

    /** Returns a line for the user if it has mixed what seems to be a speaker on each side. */
    public Optional<String> advice(String name) {
        return pairs.size() == 1 && pairs.get(0).takeTurns()
                ? Optional.of(name + ": its left and right sides hold different sound, and were mixed;"
                        + " for a speaker on each, use --channel each, or channel=each with a service")
                : Optional.empty();
    }

    /** Writes what its {@linkplain #advice advice} rests on. */
    public void saveTurns(DataOutput out) throws IOException {
        for (ChannelPair pair : pairs) {
            pair.saveTurns(out);
        }
    }

    public void restoreTurns(DataInput in) throws IOException {
        for (ChannelPair pair : pairs) {
            pair.restoreTurns(in);
        }
    }

    public void save(DataOutput out) throws IOException {
        for (ChannelPair pair : pairs) {
            pair.save(out);
        }
    }

    public void restore(DataInput in) throws IOException {
        for (ChannelPair pair : pairs) {
            pair.restore(in);
        }
    }
}
