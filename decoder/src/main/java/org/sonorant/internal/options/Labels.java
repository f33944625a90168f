package org.sonorant.internal.options;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.speakers.SpeakerTracker;
import org.sonorant.internal.text.UserText;

/**
 * What a stream's events tell and hide besides its words. The command and the services read these alike.
 *
 * @param speakers the most that are told apart, or 0 to leave that to the service
 * @param channelNames is empty, or has one for each of the first channels
 * @param writtenWords whether finals and revisions have the times of their written words
 */
public record Labels(int speakers, boolean redactsNumbers, List<String> channelNames, boolean writtenWords) {
    public static final Labels NONE = new Labels(0, false, List.of(), false);
    public static final String SPEAKERS = "speakers";
    public static final String REDACT = "redact";
    public static final String CHANNEL_NAMES = "channel_names";
    public static final String WRITTEN_WORDS = "written_words";
    public static final String NUMBERS = "numbers";

    /** Reads the values of its four names. A missing or blank one has its default. */
    public static Labels parse(Map<String, String> values) throws BadOptionException {
        String redact = choice(values, REDACT, "|none|" + NUMBERS, "numbers");
        String speakers = choice(values, SPEAKERS, "|auto|[1-9][0-9]{0,2}", "auto, or the most that there are");
        String written = choice(values, WRITTEN_WORDS, "|true|false", "true or false");
        String names = values.getOrDefault(CHANNEL_NAMES, "");
        List<String> list = names.isBlank()
                ? List.of()
                : Stream.of(names.split(",", -1)).map(String::strip).toList();
        // Nothing that a subtitle's player could take for markup.
        if (list.size() > 64
                || !list.stream().allMatch(name -> name.matches("[^<>&{}\\\\\\p{Cc}\\p{Zl}\\p{Zp}]{1,100}"))) {
            throw new BadOptionException(
                    CHANNEL_NAMES + ": give short names between commas, without < > & { } or a backslash");
        }
        int most = speakers.equals("auto") ? SpeakerTracker.MOST_SPEAKERS : Integer.parseInt("0" + speakers);
        return new Labels(most, redact.equals(NUMBERS), list, written.equals("true"));
    }

    /** Adds to a service's options. A stream can't turn off what those hide. */
    public RecognizerOptions applyTo(RecognizerOptions options) {
        return options.withSpeakers(speakers > 0 ? speakers : options.speakers())
                .withNumbersRedacted(redactsNumbers || options.redactsNumbers());
    }

    /** Returns the name of a channel, which counts from 1, if it has one. */
    public Optional<String> nameOf(int channel) {
        return channel >= 1 && channel <= channelNames.size()
                ? Optional.of(channelNames.get(channel - 1))
                : Optional.empty();
    }

    /** Returns values from which {@link #parse} makes it again. */
    Map<String, String> values() {
        return new TreeMap<>(Map.of(
                SPEAKERS, speakers == 0 ? "" : Integer.toString(speakers),
                REDACT, redactsNumbers ? NUMBERS : "",
                CHANNEL_NAMES, String.join(",", channelNames),
                WRITTEN_WORDS, writtenWords ? "true" : ""));
    }

    private static String choice(Map<String, String> values, String name, String allowed, String wayOut)
            throws BadOptionException {
        String value = values.getOrDefault(name, "").strip().toLowerCase(Locale.ROOT);
        if (!value.matches(allowed)) {
            throw new BadOptionException(name + " " + UserText.quote(value) + ": write " + wayOut);
        }
        return value;
    }
}
