package org.sonorant.internal.g2p;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonorant.internal.lexicon.Lexicon;

/**
 * Derives an English word's pronunciations from those of listed words, in CMUdict's phones. Other endings, prefixes and
 * compounds have no rule, since the letter-to-sound model gets as many of them right.
 */
final class EnglishRules {
    private static final Set<String> HISSING = Set.of("S", "Z", "SH", "ZH", "CH", "JH");
    private static final Set<String> VOICELESS = Set.of("P", "T", "K", "F", "TH", "S", "SH", "CH");
    private static final List<String> ADDED_PHONES = phones("D IH S T Z");

    /** Shorter ones turn up by chance in unrelated words. */
    private static final int SHORTEST_STEM = 4;

    private static final Pattern CONSONANTS = Pattern.compile("[a-z&&[^aeiouy]]{2,}");
    private static final Pattern SHORT_SYLLABLE = Pattern.compile("[^aeiou][aeiou][^aeiouwxy]$");

    private record Respelling(Pattern british, String american) {
        Respelling(String british, String american) {
            this(Pattern.compile(british), american);
        }
    }

    private static final List<Respelling> RESPELLINGS = List.of(
            new Respelling("(?<=[aeiou][a-z]{1,3})our(?=$|s$|ed|ing|abl|ite|ful|less|hood|er|ly)", "or"),
            new Respelling("(?<=[a-z]{3}[iy])s(?=(e|es|ed|er|ers|ing|ation|ations|able)$)", "z"),
            new Respelling("(?<=[a-z]{2}[tb])re(?=s?$)", "er"),
            new Respelling("(?<=[a-z]{3}[ae])ll(?=(ed|ing|er|ers|or|ors|ous|ously)$)", "l"),
            new Respelling("(?<=[a-z]{3}en)c(?=e(s|less)?$)", "s"));

    /** A suffix, and its phones after a stem's last phone. */
    private record Ending(String letters, Function<String, String> phones) {}

    private static final List<Ending> ENDINGS = List.of(
            new Ending("s", EnglishRules::plural),
            new Ending("es", EnglishRules::plural),
            new Ending("ed", EnglishRules::past),
            new Ending("'d", EnglishRules::past));

    private final Lexicon lexicon;
    private final boolean hasPhones;

    EnglishRules(Lexicon lexicon) {
        this.lexicon = lexicon;
        hasPhones = lexicon.phones().containsAll(ADDED_PHONES);
    }

    /** Returns the pronunciations by the first rule that applies, or none. */
    List<List<String>> derive(String word) {
        if (!hasPhones) {
            return List.of();
        }
        return firstOf(
                Stream.<Function<String, List<List<String>>>>of(
                        this::possessive, this::spelledOut, this::british, this::inflected),
                rule -> rule.apply(word));
    }

    private List<List<String>> possessive(String word) {
        return word.endsWith("'s") ? append(lexicon.phoneNames(without(word, 2)), EnglishRules::plural) : List.of();
    }

    private List<List<String>> spelledOut(String word) {
        if (!CONSONANTS.matcher(word).matches()) {
            return List.of();
        }
        List<String> phones = new ArrayList<>();
        for (int at = 0; at < word.length(); at++) {
            List<List<String>> letter = lexicon.phoneNames(word.substring(at, at + 1));
            if (letter.isEmpty()) {
                return List.of();
            }
            phones.addAll(letter.get(0));
        }
        return List.of(phones);
    }

    private List<List<String>> british(String word) {
        return firstOf(
                RESPELLINGS.stream(),
                rule -> lexicon.phoneNames(rule.british.matcher(word).replaceFirst(rule.american)));
    }

    private List<List<String>> inflected(String word) {
        return firstOf(
                ENDINGS.stream().filter(ending -> word.endsWith(ending.letters)),
                ending -> append(firstOf(stems(word, ending.letters), lexicon::phoneNames), ending.phones));
    }

    /** Undoes what an ending does to the spelling: "hoped", "hopped" and "hurried". */
    private static Stream<String> stems(String word, String ending) {
        String bare = without(word, ending.length());
        if (bare.length() < SHORTEST_STEM || (ending.equals("s") && bare.endsWith("s"))) {
            return Stream.of();
        }
        List<String> stems = new ArrayList<>();
        boolean dropsE = !ending.equals("s");
        if (dropsE && bare.endsWith("i")) {
            stems.add(without(bare, 1) + "y");
        }
        if (dropsE && SHORT_SYLLABLE.matcher(bare).find()) {
            stems.add(bare + "e");
        }
        if (!ending.equals("es") || "sxzho".indexOf(bare.charAt(bare.length() - 1)) >= 0) {
            stems.add(bare);
        }
        if (dropsE) {
            stems.add(bare + "e");
        }
        if (dropsE && bare.charAt(bare.length() - 1) == bare.charAt(bare.length() - 2)) {
            stems.add(without(bare, 1));
        }
        return stems.stream();
    }

    private static String plural(String last) {
        return HISSING.contains(last) ? "IH Z" : VOICELESS.contains(last) ? "S" : "Z";
    }

    private static String past(String last) {
        return last.equals("T") || last.equals("D") ? "IH D" : VOICELESS.contains(last) ? "T" : "D";
    }

    private static List<List<String>> append(List<List<String>> stems, Function<String, String> ending) {
        return stems.stream()
                .map(stem -> Stream.concat(stem.stream(), phones(ending.apply(stem.get(stem.size() - 1))).stream())
                        .toList())
                .toList();
    }

    private static <T> List<List<String>> firstOf(Stream<T> tries, Function<T, List<List<String>>> pronounce) {
        return tries.map(pronounce)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static String without(String word, int lastLetters) {
        return word.substring(0, word.length() - lastLetters);
    }

    private static List<String> phones(String names) {
        return List.of(names.split(" "));
    }
}
