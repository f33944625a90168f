package org.sonorant.internal.written;

import java.util.List;

/** A spoken word, or what is written for one or several, with the time that it took to say. */
public record Token(String text, double startSeconds, double endSeconds) {
    /** Puts a space between the texts of tokens, except after a line break. */
    public static String join(List<String> texts) {
        StringBuilder joined = new StringBuilder();
        for (String text : texts) {
            boolean startsLine = joined.isEmpty() || joined.charAt(joined.length() - 1) == '\n';
            joined.append(startsLine ? "" : " ").append(text);
        }
        return joined.toString();
    }

    public static boolean endsSentence(String text) {
        return !text.isEmpty() && ".?!\n".indexOf(text.charAt(text.length() - 1)) >= 0;
    }
}
