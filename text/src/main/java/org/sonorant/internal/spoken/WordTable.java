package org.sonorant.internal.spoken;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Lets long lists of words be written as text blocks. */
public final class WordTable {
    private WordTable() {}

    /** Parses {@code written=spoken} entries that commas or lines separate. */
    public static Map<String, String> parse(String entries) {
        return Arrays.stream(entries.strip().split("[,\\n]\\s*"))
                .map(entry -> entry.split("=", 2))
                .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1]));
    }

    public static Set<String> setOf(String words) {
        return Set.of(words.strip().split("\\s+"));
    }
}
