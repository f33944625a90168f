package org.sonorant.internal.scoring;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The words of a transcript as they are scored. This does far less than the normaliser of training text, and on
 * purpose: a rule that anyone can repeat keeps error rates comparable.
 */
public final class ScoringText {
    private static final String LETTERS = "[\\p{L}\\p{M}\\p{N}]+";
    private static final Pattern WORD = Pattern.compile(LETTERS + "(?:'" + LETTERS + ")*+");

    /** Punctuation within one written word, as in "U.S." and "1,000". Any other separates words. */
    private static final Pattern JOINING = Pattern.compile("(?<!\\.)\\.(?!\\.)|(?<=\\d),(?=\\d)");

    private static final Map<String, String> SPELLED_OUT =
            Map.of("mr", "mister", "mrs", "missus", "dr", "doctor", "ok", "okay");

    private ScoringText() {}

    /** Lowers the case, drops punctuation other than apostrophes inside words, and spells out mr, mrs, dr and ok. */
    public static List<String> words(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replace('’', '\'')
                .replace('‘', '\'');
        return WORD.matcher(JOINING.matcher(plain).replaceAll(""))
                .results()
                .map(word -> SPELLED_OUT.getOrDefault(word.group(), word.group()))
                .toList();
    }
}
