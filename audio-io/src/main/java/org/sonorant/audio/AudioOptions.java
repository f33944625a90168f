package org.sonorant.audio;

import java.util.OptionalInt;

/** How {@link AudioFiles} reads. Immutable. */
public final class AudioOptions {
    private static final AudioOptions DEFAULTS =
            new AudioOptions(OptionalInt.empty(), OptionalInt.empty(), true, false);

    private final OptionalInt track;
    private final OptionalInt channel;
    private final boolean ffmpeg;
    private final boolean raising;

    private AudioOptions(OptionalInt track, OptionalInt channel, boolean ffmpeg, boolean raising) {
        this.track = track;
        this.channel = channel;
        this.ffmpeg = ffmpeg;
        this.raising = raising;
    }

    /** Returns the options that mix all channels, and use {@code ffmpeg} where it is needed and on the PATH. */
    public static AudioOptions defaults() {
        return DEFAULTS;
    }

    /** Returns options that read one channel alone. They count from 1, which is the left. */
    public AudioOptions withChannel(int number) {
        if (number < 1) {
            throw new IllegalArgumentException("channels count from 1, so there is no channel " + number);
        }
        return new AudioOptions(track, OptionalInt.of(number), ffmpeg, raising);
    }

    /** Returns options that read one of a file's audio tracks in place of its default one. They count from 1. */
    public AudioOptions withTrack(int number) {
        if (number < 1) {
            throw new IllegalArgumentException("tracks count from 1, so there is no track " + number);
        }
        return new AudioOptions(OptionalInt.of(number), channel, ffmpeg, raising);
    }

    /** Returns options that never start another program, as befits audio from strangers. */
    public AudioOptions withoutFfmpeg() {
        return new AudioOptions(track, channel, false, raising);
    }

    /** Returns options that amplify a file if all of it is 40 dB or more below full scale. A pipe is left as it is. */
    public AudioOptions withQuietFilesRaised() {
        return new AudioOptions(track, channel, ffmpeg, true);
    }

    boolean raisesQuietFiles() {
        return raising;
    }

    OptionalInt track() {
        return track;
    }

    OptionalInt channel() {
        return channel;
    }

    boolean allowsFfmpeg() {
        return ffmpeg;
    }
}
