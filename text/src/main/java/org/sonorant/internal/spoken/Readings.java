package org.sonorant.internal.spoken;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways to say a name that has digits or signs, such as "365", "AT&amp;T" or "MP3". */
public final class Readings {
    private static final int MOST = 4;
    private static final int LONGEST_ACRONYM = 4;
    private static final int MOST_DIGITS_AS_NUMBER = 6;
    private static final Pattern PART = Pattern.compile(
            "(?<amount>[$£€]\\d+(?:[.,]\\d+)*+|\\d+(?:st|nd|rd|th)\\b|\\d{1,3}(?:,\\d{3})++)|(?<digits>\\d+)"
                    + "|(?<point>(?<=\\d)\\.(?=\\d))|(?<letters>\\p{Lu}+(?!\\p{Ll})|\\p{L}[\\p{Ll}']*)|.");
    private static final Map<String, String> SIGNS =
            Map.of("&", "and", "+", "plus", "#", "sharp/number", "@", "at", "%", "percent", "=", "equals", "*", "star");
    private static final Pattern BEFORE_AND =
            Pattern.compile("hundred (?!thousand|[mb]illion|dollar|and)|thousand (?!.*hundred|dollar|and)");
    private static final String SILENT = "-_./:,'!";

    private Readings() {}

    /** Returns the words of each way, the likeliest first. There is none if it has a sign that nobody says. */
    public static List<List<String>> of(String written) {
        List<String> ways = List.of("");
        for (Matcher part = PART.matcher(written); part.find(); ) {
            List<String> endings = waysOf(part);
            ways = ways.stream()
                    .flatMap(start -> endings.stream().map(ending -> (start + " " + ending).strip()))
                    .distinct()
                    .limit(MOST)
                    .toList();
        }
        return ways.stream()
                .filter(way -> !way.isEmpty())
                .map(way -> List.of(way.split(" ")))
                .toList();
    }

    /** Returns the rarer ways too, such as "eight four" for "84", for audio to choose among. */
    public static List<List<String>> all(String written) {
        List<List<String>> ways = new ArrayList<>(of(written));
        if (written.matches("\\d[\\d,.:-]*")) {
            // Its marks may not have been said, as in the time "10.45".
            ways.addAll(of(written.replaceAll("\\D", "-")));
            oneByOne(written).forEach(way -> ways.add(List.of(way.split(" "))));
        }
        return ways.stream()
                .flatMap(way -> Stream.of(
                        way,
                        List.of(BEFORE_AND
                                .matcher(String.join(" ", way))
                                .replaceAll("$0and ")
                                .split(" "))))
                .distinct()
                .toList();
    }

    private static List<String> oneByOne(String digits) {
        return List.of(NumberWords.digits(digits), NumberWords.digits(digits).replace("zero", "oh"));
    }

    private static List<String> waysOf(Matcher part) {
        String text = part.group();
        if (part.group("amount") != null) {
            return List.of(String.join(" ", new TextNormalizer().words(text)));
        }
        if (part.group("digits") != null) {
            return digits(text);
        }
        if (part.group("point") != null) {
            return List.of("point");
        }
        if (part.group("letters") != null) {
            return letters(text);
        }
        String sign = SIGNS.get(text);
        return sign != null ? List.of(sign.split("/")) : SILENT.contains(text) ? List.of("") : List.of();
    }

    private static List<String> digits(String digits) {
        List<String> ways = new ArrayList<>();
        if (digits.length() <= MOST_DIGITS_AS_NUMBER && !digits.startsWith("0")) {
            int value = Integer.parseInt(digits);
            if (value > 100 && value < 10_000 && value % 100 != 0) {
                ways.add(NumberWords.cardinal(value / 100) + " " + NumberWords.pair(value % 100));
            }
            ways.add(NumberWords.cardinal(value));
        }
        if (digits.length() != 2 || ways.isEmpty()) {
            ways.addAll(oneByOne(digits));
        }
        return ways;
    }

    private static List<String> letters(String letters) {
        String word = letters.toLowerCase(Locale.ROOT);
        String spelled = String.join(" ", word.replace("'", "").split(""));
        boolean capitals = letters.equals(letters.toUpperCase(Locale.ROOT));
        if (word.length() > LONGEST_ACRONYM
                || word.contains("'")
                || (!capitals && word.length() > 2 && hasVowel(word))) {
            return List.of(word);
        }
        return hasVowel(word) && (!capitals || word.length() > 2)
                ? Stream.of(spelled, word).distinct().toList()
                : List.of(spelled);
    }

    private static boolean hasVowel(String word) {
        return word.chars().anyMatch(letter -> "aeiouy".indexOf(letter) >= 0 || letter > 'z');
    }
}
