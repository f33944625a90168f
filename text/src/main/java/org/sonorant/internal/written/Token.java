package org.sonorant.internal.written;

import java.util.List;
import org.sonorant.internal.spoken.Abbreviations;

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
        int last = text.length() - (text.endsWith("\"") ? 2 : 1);
        return last >= 0 && ".?!\n".indexOf(text.charAt(last)) >= 0 && !isTitle(text);
    }

    /** Tells whether it is a title such as "Mr.", which belongs with the name after it. */
    public static boolean isTitle(String text) {
        return text.endsWith(".") && Abbreviations.isTitle(text.substring(text.startsWith("\"") ? 1 : 0));
    }
}
