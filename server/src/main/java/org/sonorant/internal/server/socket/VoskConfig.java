package org.sonorant.internal.server.socket;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.audio.SampleRates;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.text.UserText;

/**
 * What a Vosk client has asked for in its {@code config} messages.
 *
 * @param words whether results list their words with times
 * @param vocabulary the words of its {@code phrase_list}
 */
record VoskConfig(int sampleRate, boolean words, List<String> vocabulary, int alternatives) {
    static final String UNKNOWN = "[unk]";
    static final VoskConfig DEFAULT = new VoskConfig(8000, true, List.of(), 0);

    /** Returns a copy with what a {@code config} object changes. Like Vosk, it passes over names that it does not know. */
    VoskConfig with(Map<?, ?> config) throws BadOptionException {
        if (config.get("model") != null) {
            throw new BadOptionException("model: a client can't choose one; start the server with --model");
        }
        double rate = number(config, "sample_rate", sampleRate);
        if (rate != Math.rint(rate) || !SampleRates.isSupported((long) rate)) {
            throw new BadOptionException("sample_rate: give a whole number from " + SampleRates.RANGE);
        }
        int count = (int) number(config, "max_alternatives", alternatives);
        try {
            RecognizerOptions.defaults().withAlternatives(count);
        } catch (IllegalArgumentException e) {
            throw new BadOptionException("max_alternatives: " + e.getMessage());
        }
        Object phrases = config.get("phrase_list");
        return new VoskConfig(
                (int) rate,
                number(config, "words", words ? 1 : 0) != 0,
                phrases == null ? vocabulary : wordsOf(phrases),
                count);
    }

    RawFormat layout() {
        return RawFormat.s16le(sampleRate, 1);
    }

    boolean namesUnknown() {
        return vocabulary.contains(UNKNOWN);
    }

    Recognizer recognizer(Recognizers recognizers, Consumer<String> warning) throws IOException {
        List<String> usable = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (String word : vocabulary) {
            if (!word.equals(UNKNOWN)) {
                (recognizers.plain().canPronounce(word) ? usable : others).add(word);
            }
        }
        if (!others.isEmpty()) {
            String cause =
                    "phrase_list: " + others.stream().map(UserText::quote).collect(Collectors.joining(", "))
                            + " can't be pronounced; write each word as it is spoken";
            if (usable.isEmpty()) {
                throw new BadOptionException(cause);
            }
            warning.accept(cause + " (the other words are heard)");
        }
        try {
            return (usable.isEmpty() ? recognizers.plain() : recognizers.ofGrammarText(grammar(usable)))
                    .withAlternatives(alternatives);
        } catch (BadOptionException e) {
            throw new BadOptionException(
                    String.valueOf(e.getMessage()).replaceFirst("^grammar(:\\d+)?", "phrase_list"));
        }
    }

    /** Vosk hears the list's words in any order and number, and its own example relies on that for digits. */
    private static String grammar(List<String> words) {
        return words.stream()
                .map(word -> '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(Collectors.joining(" | ", "#JSGF V1.0;\npublic <any> = (", ")+;"));
    }

    private static List<String> wordsOf(Object phrases) throws BadOptionException {
        if (!(phrases instanceof List<?> list) || !list.stream().allMatch(String.class::isInstance)) {
            throw new BadOptionException("phrase_list: give a list of strings");
        }
        String lines = list.stream().map(Object::toString).collect(Collectors.joining("\n"));
        return StreamOptions.entries("phrase_list", lines).stream()
                .flatMap(phrase -> Arrays.stream(phrase.toLowerCase(Locale.ROOT).split("[\\s\\h,]+")))
                .map(word -> word.replaceFirst("^#(?=\\p{L})", ""))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }

    /** Python, which Vosk's server is written in, takes a boolean or a string for a number too. */
    private static double number(Map<?, ?> config, String name, double otherwise) throws BadOptionException {
        Object value = config.get(name);
        if (value == null) {
            return otherwise;
        } else if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        try {
            return Double.parseDouble(value.toString());
        } catch (NumberFormatException e) {
            throw new BadOptionException(name + ": give a number");
        }
    }
}
