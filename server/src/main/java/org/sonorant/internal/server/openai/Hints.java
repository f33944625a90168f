package org.sonorant.internal.server.openai;

import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonorant.Recognizer;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.text.UserText;

/** Reads what OpenAI's clients say of their audio: its language, keywords and a prompt. */
final class Hints {
    private static final Pattern WORD = Pattern.compile(
            "(?<sentence>(?:^|[.!?:\\n])\\h?\"?)?(?<!\\p{Alnum})(?<word>\\p{IsLatin}[\\p{IsLatin}\\d]{0,30}+"
                    + "(?:[-&'][\\p{IsLatin}\\d]{1,30}+){0,3}+)(?![\\p{L}\\d])(?=(?<prose> \\p{Ll})?)");
    // About ten in a million. An added word is always written as it was given, so "Will" must not become one.
    private static final float RARE_LOG_PROBABILITY = -11.5f;

    private Hints() {}

    /** Takes the languages that may be spoken, one a line. */
    static void requireEnglish(String name, String languages) throws BadOptionException {
        if (!languages.isEmpty() && languages.lines().noneMatch(code -> code.matches("(?i)auto|english|en([-_].*)?"))) {
            throw new BadOptionException(name + " " + UserText.quote(languages) + ": only English is heard; use en");
        }
    }

    /** Returns a word list with keywords, one a line, and as many of a prompt's unusual words as the limits leave room for. */
    static String wordList(String list, String keywords, String prompt, Recognizer plain) throws BadOptionException {
        StringBuilder all = new StringBuilder(list);
        StreamOptions.entries("keywords", keywords).forEach(name -> all.append(entry(name)));
        int room = StreamOptions.MOST_ENTRIES
                - StreamOptions.entries(StreamOptions.WORDS, all.toString()).size();
        for (String word : unusualWords(prompt, Engine.of(plain))) {
            if (room-- > 0 && all.length() + entry(word).length() <= StreamOptions.MOST_CHARACTERS) {
                all.append(entry(word));
            }
        }
        return all.toString();
    }

    /** In quotes nothing is taken for a comment, phones or a boost. */
    private static String entry(String name) {
        return "\n\"" + name.replace("\"", "") + '"';
    }

    /** Returns the words that the model lacks, and rare names. */
    private static Set<String> unusualWords(String prompt, Engine engine) {
        Set<String> unusual = new LinkedHashSet<>();
        SearchGraph graph = engine.graph();
        Matcher match = WORD.matcher(prompt.replace('’', '\''));
        while (engine.task().grammar().isEmpty() && match.find()) {
            String word = match.group("word").replaceFirst("'s$", "");
            String lowerCase = word.toLowerCase(Locale.ROOT);
            // The capital that starts a sentence makes no name.
            int from = match.group("sentence") != null && match.group("prose") != null ? 1 : 0;
            boolean isName = word.chars().skip(from).anyMatch(Character::isUpperCase);
            // "Twenty-five" and "follow-up" are heard well as their parts.
            boolean isUnusual = Stream.of(lowerCase.split("-"))
                    .anyMatch(part -> !graph.words().contains(part)
                            || (isName && graph.unigramLogProbability(part) < RARE_LOG_PROBABILITY));
            if (isUnusual) {
                unusual.add(word);
            }
        }
        return unusual;
    }
}
