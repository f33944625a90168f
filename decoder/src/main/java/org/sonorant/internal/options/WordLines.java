package org.sonorant.internal.options;

import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonorant.internal.text.WordColumns;

/**
 * Cuts a stream's {@code words} into the lines of a word list. A semicolon separates entries, but a file for
 * {@code --words} may have it between a word, its phones and its boost, and must mean the same when it is sent.
 */
final class WordLines {
    private static final Pattern BOOST = Pattern.compile("[-+]?((1[0-5]|\\d)([.,]\\d*)?|[.,]\\d+)");
    // One name has two letters, so that "I B M" stays a phrase.
    private static final Pattern PHONES =
            Pattern.compile("(?=.*[A-Z]{2})[A-Z]{1,2}+[012]?+([ /]++[A-Z]{1,2}+[012]?+){1,200}+");

    private static final Pattern ENTRY = Pattern.compile("(?:\\h*+\"[^\"]*+\")*+[^;]*+");
    private static final Pattern COMMENT = Pattern.compile("\\h*+#(?!\\p{L}).*");

    private WordLines() {}

    static Stream<String> of(List<String> lines) {
        int header = WordColumns.headerAmong(lines);
        if (header >= 0) {
            return lines.stream().skip(header);
        }
        return lines.stream()
                .filter(line -> !COMMENT.matcher(line).matches())
                .flatMap(line -> isOneEntry(line)
                        ? Stream.of(line)
                        : ENTRY.matcher(line).results().map(MatchResult::group));
    }

    private static boolean isOneEntry(String line) {
        List<String> cells = Arrays.stream(line.split(";"))
                .map(cell -> cell.replace('"', ' ').strip())
                .filter(cell -> !cell.isEmpty())
                .toList();
        return cells.size() > 1 && !isPhonesOrBoost(cells.get(0)) && isPhonesOrBoost(cells.get(1));
    }

    private static boolean isPhonesOrBoost(String cell) {
        return BOOST.matcher(cell).matches() || PHONES.matcher(cell).matches();
    }
}
