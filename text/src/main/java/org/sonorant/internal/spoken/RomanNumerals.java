package org.sonorant.internal.spoken;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads Roman numerals below 90, where they can't be taken for a word or an initial. */
final class RomanNumerals {
    private static final Map<String, Integer> VALUES = values();
    private static final Set<String> NUMBERED = WordTable.setOf(
            "act article book canto chapter class part phase scene section stage title type volume war");
    private static final Set<String> RULERS = WordTable.setOf(
            """
            alexander alfonso benedict boniface catherine charles clement constantine edward elizabeth ferdinand
            francis frederick george gregory henry innocent ivan james john leo louis mary napoleon nicholas otto
            paul peter philip pius richard urban wilhelm william
            """);

    private RomanNumerals() {}

    /**
     * Returns the words for a numeral, or nothing if it may be something else.
     *
     * @param nameBefore the word just before in lower case if it was written with a capital, or else empty
     * @param beforeDot whether a dot follows, which makes a single letter after a first name an initial
     */
    static Optional<String> read(String written, String nameBefore, boolean beforeDot) {
        Integer value = VALUES.get(written);
        if (value == null) {
            return Optional.empty();
        }
        String cardinal = NumberWords.cardinal(value);
        boolean oneLetter = written.length() == 1;
        if (RULERS.contains(nameBefore) && !(oneLetter && (beforeDot || value == 1))) {
            return Optional.of("the " + NumberWords.ordinal(cardinal));
        }
        boolean unmistakable = !oneLetter && !written.contains("L") && !written.equals("IV") && !written.equals("XXX");
        return unmistakable || NUMBERED.contains(nameBefore) ? Optional.of(cardinal) : Optional.empty();
    }

    private static Map<String, Integer> values() {
        List<String> ones = List.of("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX");
        List<String> tens = List.of("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX");
        Map<String, Integer> values = new HashMap<>();
        for (int value = 1; value < 10 * tens.size(); value++) {
            values.put(tens.get(value / 10) + ones.get(value % 10), value);
        }
        return values;
    }
}
