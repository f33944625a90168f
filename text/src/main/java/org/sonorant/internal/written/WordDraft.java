package org.sonorant.internal.written;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonorant.internal.spoken.Abbreviations;

/**
 * How a model that punctuates has written a spoken word.
 *
 * @param opening the marks before it
 * @param body the written word that starts here, as "well-known" does at "well"; empty where the rules are to write it
 * @param spoken the words that the body stands for
 * @param closing the marks after it, unless the model has not written it as a word of its own
 */
public record WordDraft(String opening, String body, List<String> spoken, Optional<String> closing) {
    public static final WordDraft NONE = new WordDraft("", "", List.of(), Optional.empty());

    private static final Pattern PARTS = Pattern.compile("(\"?)(.*?)([,.?!;:\"]*(?: [^\\p{L}\\p{N}]+)?)");
    private static final Pattern PLAIN_CAPITAL = Pattern.compile("\\p{Lu}[\\p{Ll}']*");

    /**
     * Returns a draft for each word that was said for a written one. Numerals are left to the rules, and so is the capital
     * of a sentence's first word, since the sentence may yet start elsewhere.
     *
     * @param next the written word after it, or nothing
     */
    public static List<WordDraft> of(String written, List<String> spoken, boolean startsSentence, String next) {
        Matcher parts = PARTS.matcher(written.replaceAll("[\u201c\u201d]", "\""));
        if (!parts.matches()) {
            throw new IllegalArgumentException("a written word has no line break");
        }
        String body = parts.group(2);
        String closing = parts.group(3);
        // The dot of "Mr." is the word's own, and so is that of "p.m." where the sentence goes on.
        boolean goesOn = closing.length() > 1 || (!next.isEmpty() && !Character.isUpperCase(next.charAt(0)));
        if (closing.startsWith(".")
                && (Abbreviations.isTitle(body + ".") || (goesOn && Abbreviations.isDotted(body)))) {
            body += ".";
            closing = closing.substring(1);
        }
        boolean isLeft = body.chars().anyMatch(Character::isDigit)
                || body.contains("\"")
                || (startsSentence && PLAIN_CAPITAL.matcher(body).matches());
        List<WordDraft> drafts = new ArrayList<>(Collections.nCopies(spoken.size(), NONE));
        drafts.set(0, new WordDraft(parts.group(1), isLeft ? "" : body, spoken, Optional.empty()));
        drafts.set(spoken.size() - 1, drafts.get(spoken.size() - 1).closedBy(closing));
        return drafts;
    }

    public WordDraft openedBy(String marks) {
        return new WordDraft(marks, body, spoken, closing);
    }

    public WordDraft closedBy(String marks) {
        return new WordDraft(opening, body, spoken, Optional.of(marks));
    }
}
