package org.sonorant.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A short text of a user's, and the name that its mistakes are reported under. */
public record UserText(String name, String content) {
    public static final int MOST_CHARACTERS = 4_000_000;

    private static final Pattern SPACE = Pattern.compile("[\\s\\h]+");
    private static final Pattern PUNCTUATION = Pattern.compile("^[\"“(]+|[\"”).,!?;:]+$");
    private static final int LONGEST_WORD = 100;
    private static final int MOST_QUOTED = 40;

    public static UserText read(Path file) throws IOException {
        StringBuilder content = new StringBuilder();
        try (BufferedReader in = TextFile.open(file)) {
            char[] block = new char[1 << 13];
            for (int count; content.length() <= MOST_CHARACTERS && (count = in.read(block)) >= 0; ) {
                content.append(block, 0, count);
            }
        }
        return of(file.toString(), content.toString());
    }

    public static UserText of(String name, String content) throws IOException {
        if (content.length() > MOST_CHARACTERS) {
            throw new IOException(name + ": longer than " + MOST_CHARACTERS + " characters; split or shorten it");
        }
        return new UserText(name, content.replace("\r\n", "\n").replace('\r', '\n'));
    }

    /** Returns an error that names a line, counted from 1. */
    public IOException mistake(int line, String causeAndWayOut) {
        return new IOException(name + ":" + line + ": " + causeAndWayOut);
    }

    /** Splits a piece of a line into words as results show them: in lower case, without the punctuation around them. */
    public List<String> words(String written, int line) throws IOException {
        return spellings(written.toLowerCase(Locale.ROOT), line);
    }

    /** Splits as {@link #words} does, but keeps the capitals. */
    public List<String> spellings(String written, int line) throws IOException {
        List<String> words = new ArrayList<>();
        String plain = Normalizer.normalize(written, Normalizer.Form.NFC).replace('’', '\'');
        for (String token : SPACE.split(plain)) {
            if (token.length() > LONGEST_WORD || token.chars().anyMatch(Character::isISOControl)) {
                throw mistake(line, quote(token) + " is no word; use up to " + LONGEST_WORD + " printable characters");
            }
            String word = PUNCTUATION.matcher(token).replaceAll("");
            if (!word.isEmpty()) {
                words.add(word);
            }
        }
        return words;
    }

    /** Quotes the start of something for a message. */
    public static String quote(String text) {
        return "'" + (text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text) + "'";
    }
}
