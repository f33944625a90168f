package org.sonorant.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The row that names the columns of a lexicon or a word list.
 *
 * @param ignored the columns of notes and the like
 */
public record WordColumns(char separator, int wordColumn, List<Integer> ignored) {
    private static final Pattern WORD = Pattern.compile("(?i)#?(word|phrase|name|term|keyword)s?");
    private static final Pattern USED = Pattern.compile("(?i)(pronunciation|phone|phoneme|boost)s?");
    private static final Pattern NOTE =
            Pattern.compile("(?i)(note|comment|remark|description|definition|meaning|type)s?|category|id|no\\.?|#");

    /** Returns nothing if the row is no header. */
    public static Optional<WordColumns> of(String row) {
        for (char separator : "\t;,| ".toCharArray()) {
            List<String> cells = Cells.of(separator == ' ' ? row.strip() : row, separator);
            List<Integer> words = where(cells, WORD.asMatchPredicate());
            List<Integer> ignored =
                    where(cells, cell -> !cell.isEmpty() && !USED.matcher(cell).matches());
            boolean hasUsed = cells.stream().anyMatch(USED.asMatchPredicate());
            if (!words.isEmpty()) {
                ignored.remove(words.get(0));
                // "Word, Excel" is a list of names.
                boolean onlyNotes = where(cells, NOTE.asMatchPredicate()).equals(ignored);
                if (separator == ' ' ? hasUsed && ignored.isEmpty() : hasUsed || (onlyNotes && !ignored.isEmpty())) {
                    return Optional.of(new WordColumns(separator, words.get(0), ignored));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the index of a list's header, which is the first row or the one below a title, or else -1. */
    public static int headerAmong(List<String> rows) {
        for (int index = 0, titles = 0; index < rows.size() && titles < 2; index++) {
            if (of(rows.get(index)).isPresent()) {
                return index;
            }
            titles += rows.get(index).matches("[\\h;,|]*+(#.*)?") ? 0 : 1;
        }
        return -1;
    }

    /** Returns a row with its words first and without its notes, with tabs between its cells. */
    public String arranged(String row) {
        List<String> cells = Cells.of(row, separator);
        if (separator == ' ') {
            // Phones have spaces too, so the word is the first or the last.
            return wordColumn == 0 ? row : row.strip().replaceFirst("^(.*) (\\S+)$", "$2\t$1");
        } else if (cells.size() <= Math.max(1, wordColumn)) {
            return row;
        }
        return IntStream.range(0, cells.size())
                .filter(column -> column != wordColumn && !ignored.contains(column))
                .mapToObj(cells::get)
                .collect(Collectors.joining("\t", cells.get(wordColumn) + "\t", ""));
    }

    private static List<Integer> where(List<String> cells, Predicate<String> test) {
        return IntStream.range(0, cells.size())
                .filter(column -> test.test(cells.get(column)))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
