package org.sonorant.internal.options;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.audio.OpusPackets;
import org.sonorant.internal.text.UserText;

/**
 * What a client has chosen for one stream.
 *
 * @param words the lines of a word list
 * @param spots phrases to report
 * @param grammar the name of a file in the service's folder of grammars
 */
public record StreamOptions(
        StreamFormat format,
        ChannelChoice channel,
        List<String> words,
        List<String> spots,
        Optional<String> grammar,
        Labels labels,
        Timing timing) {
    public static final String FORMAT = "format";
    public static final String CHANNEL = "channel";
    public static final String WORDS = "words";
    public static final String SPOT = "spot";
    public static final String GRAMMAR = "grammar";
    public static final List<String> NAMES = List.of(
            FORMAT,
            CHANNEL,
            WORDS,
            SPOT,
            GRAMMAR,
            Labels.SPEAKERS,
            Labels.REDACT,
            Labels.CHANNEL_NAMES,
            Labels.WRITTEN_WORDS,
            Timing.MODE,
            Timing.ENDING_PAUSE);

    /** The limits of {@code words}, and of {@code spot}. */
    public static final int MOST_ENTRIES = 1000;

    public static final int MOST_CHARACTERS = 32_000;

    private static final int LONGEST_NAME = 100;
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    // No separator of any system, and no leading dot, so a name can't leave its folder.
    private static final Pattern FILE_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_. -]*");

    /** Reads the values of {@link #NAMES}, and ignores others. A missing or blank one has its default. */
    public static StreamOptions parse(Map<String, String> values) throws BadOptionException {
        String format = shortValue(values, FORMAT);
        String grammar = shortValue(values, GRAMMAR);
        if (!grammar.isEmpty() && !FILE_NAME.matcher(grammar).matches()) {
            throw new BadOptionException("grammar " + UserText.quote(grammar)
                    + ": not a plain file name; name a file in the service's folder of grammars");
        }
        StreamOptions options = new StreamOptions(
                format.isEmpty() ? StreamFormat.DEFAULT : StreamFormat.parse(format),
                ChannelChoice.parse(shortValue(values, CHANNEL)),
                entries(WORDS, values.getOrDefault(WORDS, "")),
                entries(SPOT, values.getOrDefault(SPOT, "")),
                Optional.of(grammar).filter(name -> !name.isEmpty()),
                Labels.parse(values),
                Timing.parse(shortValue(values, Timing.MODE), shortValue(values, Timing.ENDING_PAUSE)));
        if (!options.labels.channelNames().isEmpty() && !options.channel.isEach()) {
            throw new BadOptionException(Labels.CHANNEL_NAMES + ": they need channel=each");
        }
        if (options.layout().isPresent()) {
            options.channel.check(options.layout().get().channels());
        }
        return options;
    }

    /** Splits a list at line ends and semicolons, and holds it to the limits. */
    public static List<String> entries(String option, String text) throws BadOptionException {
        if (text.length() > MOST_CHARACTERS) {
            throw new BadOptionException(
                    option + ": " + text.length() + " characters are too many; send at most " + MOST_CHARACTERS);
        }
        List<String> lines = List.of(text.replace(BYTE_ORDER_MARK, "").split("\\R"));
        List<String> entries = (option.equals(WORDS)
                        ? WordLines.of(lines)
                        : lines.stream().flatMap(line -> Arrays.stream(line.split(";"))))
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .toList();
        if (entries.size() > MOST_ENTRIES) {
            throw new BadOptionException(
                    option + ": " + entries.size() + " entries are too many; send at most " + MOST_ENTRIES);
        }
        return entries;
    }

    /**
     * Returns the layout of the samples: as they are sent, or as {@link OpusPackets} with that many channels gives them. A
     * file's is known only once it is open.
     */
    public Optional<RawFormat> layout() {
        if (format instanceof StreamFormat.Raw raw) {
            return Optional.of(raw.layout());
        }
        int channels = channel.equals(ChannelChoice.MIXED) ? 1 : 2;
        return format == StreamFormat.Coded.OPUS
                ? Optional.of(RawFormat.s16le(OpusPackets.RATE, channels))
                : Optional.empty();
    }

    /** Returns the layout if nothing but the client's word vouches for it. */
    public Optional<RawFormat> claimedLayout() {
        return layout().filter(any -> format instanceof StreamFormat.Raw);
    }

    /** Returns it with other words to add. */
    public StreamOptions withWords(String text) throws BadOptionException {
        return new StreamOptions(format, channel, entries(WORDS, text), spots, grammar, labels, timing);
    }

    /** Tells whether it needs another recogniser than the service's own. */
    public boolean isCustomised() {
        return !words.isEmpty() || !spots.isEmpty() || grammar.isPresent();
    }

    /** Returns values from which {@link #parse} makes it again, to be saved with a stream. */
    public Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        values.put(FORMAT, format.toString());
        values.put(CHANNEL, channel.toString());
        values.put(WORDS, String.join("\n", words));
        values.put(SPOT, String.join("\n", spots));
        values.put(GRAMMAR, grammar.orElse(""));
        values.putAll(labels.values());
        values.putAll(timing.values());
        values.values().removeIf(String::isEmpty);
        return values;
    }

    private static String shortValue(Map<String, String> values, String name) throws BadOptionException {
        String value = values.getOrDefault(name, "").strip();
        if (value.length() > LONGEST_NAME) {
            throw new BadOptionException(
                    name + " " + UserText.quote(value) + ": too long; use at most " + LONGEST_NAME + " characters");
        }
        return value;
    }
}
