package org.sonorant.internal.numerals;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Numeral.Kind;
import org.sonorant.internal.spoken.WordTable;

/** Domain names and e-mail addresses. */
final class Addresses {
    private static final int MOST_PARTS = 8;
    private static final Set<String> TOP_LEVEL =
            WordTable.setOf("com org net edu gov io co uk ai dev info ca de fr au eu");
    private static final Set<String> NO_NAMES = WordTable.setOf(
            """
            a an the this that these those and or but of in on at to for with from by is was are were be it it's us me
            him her them you we i they my your our their dot use using used look looks looking looked work works worked
            working shop shopping available online more out up here there now today live found over early
            """);
    private static final Set<String> BEFORE_MAILBOX =
            WordTable.setOf("is it's to at email mail address contact write from and or cc copy message");

    private Addresses() {}

    static @Nullable Numeral read(Words words, int start) {
        Numeral name = dotted(words, start);
        if (name == null) {
            return null;
        }
        Numeral host = words.is(name.end(), "at") ? dotted(words, name.end() + 1) : null;
        // "I bought shoes at example dot com" names no mailbox.
        if (host != null && isDomain(host.text())) {
            return new Numeral(start, host.end(), name.text() + "@" + host.text(), Kind.MAILBOX);
        }
        return isDomain(name.text()) ? name : null;
    }

    private static boolean isDomain(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 && TOP_LEVEL.contains(name.substring(dot + 1));
    }

    private static @Nullable Numeral dotted(Words words, int start) {
        Numeral name = label(words, start);
        for (int parts = 1; name != null && parts < MOST_PARTS; parts++) {
            String sign =
                    switch (words.at(name.end())) {
                        case "dot" -> ".";
                        case "underscore" -> "_";
                        case "dash", "hyphen" -> "-";
                        default -> "";
                    };
            Numeral next = sign.isEmpty() ? null : label(words, name.end() + 1);
            if (next == null) {
                break;
            }
            name = new Numeral(start, next.end(), name.text() + sign + next.text());
        }
        return name;
    }

    /** Reads a word or its letters, and any digits after it. */
    private static @Nullable Numeral label(Words words, int start) {
        int end = start;
        while (Letters.isLetter(words.at(end))) {
            end++;
        }
        if (end < start + 2) {
            String word = words.at(start);
            if (word.isEmpty() || NO_NAMES.contains(word) || word.contains("'") || Cardinals.isNumberWord(word)) {
                return null;
            }
            end = start + 1;
        }
        StringBuilder label = new StringBuilder(String.join("", words.list().subList(start, end)));
        int last = end;
        StringBuilder digits = new StringBuilder();
        for (Cardinals.Whole part; (part = Cardinals.belowHundred(words, last)) != null; last = part.end()) {
            digits.append(part.value());
        }
        // Digits belong to a mailbox, but not to the end of a domain.
        return words.is(last, "at") && !TOP_LEVEL.contains(label.toString()) && !words.isIn(start, BEFORE_MAILBOX)
                ? new Numeral(start, last, label.append(digits).toString())
                : new Numeral(start, end, label.toString());
    }
}
