package org.sonorant.internal.options;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.text.UserText;

/**
 * Which of a call's channels are heard.
 *
 * @param number counts from 1, unless this is {@link #MIXED} or {@link #EACH}
 */
public record ChannelChoice(int number) {
    public static final ChannelChoice MIXED = new ChannelChoice(0);
    public static final ChannelChoice EACH = new ChannelChoice(-1);
    /** Each channel costs as much as a stream. */
    public static final int MOST_HEARD = 8;

    public static ChannelChoice parse(String text) throws BadOptionException {
        String word = text.strip().toLowerCase(Locale.ROOT);
        return switch (word) {
            case "" -> MIXED;
            case "each" -> EACH;
            case "left" -> new ChannelChoice(1);
            case "right" -> new ChannelChoice(2);
            default -> {
                if (!word.matches("[1-9][0-9]?")) {
                    throw new BadOptionException(
                            "channel " + UserText.quote(word) + ": write left, right, each or a number from 1");
                }
                yield new ChannelChoice(Integer.parseInt(word));
            }
        };
    }

    /** Tells whether events name their channel. */
    public boolean isEach() {
        return equals(EACH);
    }

    /** Returns the numbers of the channels to hear in audio that has so many. The number 0 stands for their mix. */
    public List<Integer> numbers(int channels) {
        return isEach() ? IntStream.rangeClosed(1, channels).boxed().toList() : List.of(number);
    }

    /** Checks that a service can hear them in audio that has so many. */
    public void check(int channels) throws BadOptionException {
        if (number > channels) {
            throw new BadOptionException("channel " + number + ": the audio has "
                    + (channels == 1 ? "only one channel" : "only " + channels + " channels")
                    + "; check its format, or choose another");
        } else if (isEach() && channels > MOST_HEARD) {
            throw new BadOptionException("channel each: the audio has " + channels + " channels; send at most "
                    + MOST_HEARD + " in one stream");
        }
    }

    /** Returns options with which a file's reader picks the channel, if it is one. */
    public AudioOptions pickIn(AudioOptions options) {
        return number > 0 ? options.withChannel(number) : options;
    }

    /** Returns a source for each channel to hear, of one that was opened with {@link #pickIn}. */
    public List<AudioSource> split(AudioSource source) {
        return isEach() ? source.eachChannel() : List.of(source);
    }

    /** Returns the text that {@link #parse} reads. */
    @Override
    public String toString() {
        if (isEach()) {
            return "each";
        }
        return equals(MIXED) ? "" : Integer.toString(number);
    }
}
