package org.sonorant.internal.written;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The marks and line breaks that can be dictated. */
final class Commands {
    private static final Map<String, String> MARKS = Map.ofEntries(
            Map.entry("period", "."),
            Map.entry("full stop", "."),
            Map.entry("comma", ","),
            Map.entry("question mark", "?"),
            Map.entry("exclamation mark", "!"),
            Map.entry("exclamation point", "!"),
            Map.entry("colon", ":"),
            Map.entry("semicolon", ";"),
            Map.entry("new line", "\n"),
            Map.entry("newline", "\n"),
            Map.entry("new paragraph", "\n\n"));

    /** No sentence ends in an article, so "a new line" and "the period" are words. */
    private static final Set<String> ARTICLES = Set.of("a", "an", "the");

    private Commands() {}

    static Optional<Piece> at(List<String> words, int start) {
        // The "a" of "u s a" is a letter.
        if (start > 0
                && ARTICLES.contains(words.get(start - 1))
                && !(start > 1 && isLetter(words.get(start - 2)) && isLetter(words.get(start - 1)))) {
            return Optional.empty();
        }
        for (int end = start + 1; end <= Math.min(start + 2, words.size()); end++) {
            String mark = MARKS.get(String.join(" ", words.subList(start, end)));
            if (mark != null) {
                return Optional.of(new Piece(start, end, mark, Piece.Kind.COMMAND));
            }
        }
        return Optional.empty();
    }

    private static boolean isLetter(String word) {
        return word.length() == 1;
    }
}
