package org.sonorant.internal.grammar;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.sonorant.internal.text.UserText;

/** A grammar as it was written: what may be said, and the rules that this refers to. */
record Rules(Expansion top, Map<String, Expansion> named) {
    private static final Pattern JSGF =
            Pattern.compile("(?im)^\\h*+(#JSGF|grammar\\s++[\\w.]++\\s*+;|(public\\h*+)?<[^>\\n]{1,200}>\\s*+=)");

    // Vosk's lists name speech outside them in this way. Here such speech is always expected.
    private static final Pattern UNKNOWN = Pattern.compile("(?i)\\[unk]");

    /** Reads JSGF, or else a phrase on each line. */
    static Rules parse(UserText text) throws IOException {
        if (JSGF.matcher(text.content()).find()) {
            return new JsgfParser(text).parse();
        }
        List<Expansion> phrases = new ArrayList<>();
        List<String> lines = text.content().lines().toList();
        for (int line = 1; line <= lines.size(); line++) {
            List<String> words = lines.get(line - 1).stripLeading().startsWith("#")
                    ? List.of()
                    : text.words(UNKNOWN.matcher(lines.get(line - 1)).replaceAll(" "), line);
            if (!words.isEmpty()) {
                phrases.add(Expansion.words(words, line));
            }
        }
        return new Rules(Expansion.anyOf(phrases), Map.of());
    }
}
