package org.sonorant.internal.numerals;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.spoken.WordTable;

/** Words that are spelled out. At either end of one, "a" and "i" may be words of their own. */
final class Letters {
    private static final int LONGEST_ACRONYM = 4;
    private static final String TAKING_AN = "aefhilmnorsx";
    private static final Set<String> STARTING_WITH_A = WordTable.setOf("ad abc abs adhd aka ap api apr atm av aws");
    private static final Set<String> BEFORE_LETTERS = WordTable.setOf("the an a my your our their his spelled spelt");
    private static final Set<String> AFTER_PRONOUN = WordTable.setOf(
            """
            think thought am was have had don't didn't can can't could would will mean guess know believe want need
            just really said see feel like love do did
            """);
    private static final Set<String> ENDING_IN_I = WordTable.setOf("ai api ui fbi cli mri hdmi kpi roi");

    private Letters() {}

    static @Nullable Numeral read(Words words, int start) {
        int end = start;
        while (isLetter(words.at(end))) {
            end++;
        }
        boolean plural = words.at(end).length() == 3 && words.at(end).endsWith("'s");
        String letters = String.join("", words.list().subList(start, end))
                + (plural ? words.at(end).substring(0, 1) : "");
        if (!plural && letters.endsWith("i") && words.isIn(end, AFTER_PRONOUN) && !ENDING_IN_I.contains(letters)) {
            letters = letters.substring(0, letters.length() - 1);
            end--;
        }
        if (letters.length() < 2
                || words.after(start - 1, "a a") >= 0
                || isStutter(letters)
                || startsWithArticle(words, start, letters)) {
            return null;
        }
        return new Numeral(start, plural ? end + 1 : end, letters.toUpperCase(Locale.ROOT) + (plural ? "'s" : ""));
    }

    static boolean isLetter(String word) {
        return word.length() == 1 && word.charAt(0) >= 'a' && word.charAt(0) <= 'z';
    }

    private static boolean isStutter(String letters) {
        return letters.matches("[aio]+|aa[^a].*") && !letters.equals("ai") && !letters.equals("io");
    }

    /** "A t v", but not "a m d", where the article would be "an". */
    private static boolean startsWithArticle(Words words, int start, String letters) {
        boolean spelledName = letters.length() > LONGEST_ACRONYM
                || letters.length() == words.list().size();
        return letters.charAt(0) == 'a'
                && TAKING_AN.indexOf(letters.charAt(1)) < 0
                && !STARTING_WITH_A.contains(letters)
                && !words.isIn(start - 1, BEFORE_LETTERS)
                && !spelledName;
    }
}
