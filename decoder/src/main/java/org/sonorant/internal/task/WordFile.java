package org.sonorant.internal.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonorant.internal.graph.AddedWords;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.text.UserText;
import org.sonorant.internal.text.WordColumns;

/** A user's list: on each line a word or a phrase, then in further fields its phones or its boost. */
final class WordFile {
    static final int MOST_LINES = 100_000;
    static final int MOST_WORDS_IN_A_PHRASE = 30;

    private static final float MOST_BOOST = 15;
    private static final Pattern STRONG_SEPARATOR = Pattern.compile("[\\t;|]");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)");
    private static final Pattern STRESS = Pattern.compile("(?<=\\p{L})[012]$");

    /** A phrase, its words as the user wrote them, and where it stands. */
    record Line(AddedWords.Phrase phrase, List<String> spellings, int number) {}

    private final UserText text;
    private final List<String> phones;
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, List<int[]>> pronunciations = new HashMap<>();

    WordFile(UserText text, List<String> phones) throws IOException {
        this.text = text;
        this.phones = phones;
        List<String> rows = List.of(text.content().split("\n"));
        // A header is the first row, or the one below a title.
        int header = IntStream.range(0, rows.size())
                .filter(index -> isContent(rows.get(index)))
                .limit(2)
                .filter(index -> WordColumns.of(rows.get(index)).isPresent())
                .findFirst()
                .orElse(-1);
        Optional<WordColumns> columns = header < 0 ? Optional.empty() : WordColumns.of(rows.get(header));
        for (int index = header + 1; index < rows.size(); index++) {
            String row = rows.get(index);
            if (isContent(row)) {
                read(columns.map(named -> named.arranged(row)).orElse(row), index + 1);
            }
        }
    }

    List<Line> lines() {
        return lines;
    }

    Map<String, List<int[]>> pronunciations() {
        return pronunciations;
    }

    private static boolean isContent(String row) {
        return !row.stripLeading().startsWith("#") && !row.chars().allMatch(c -> " \t;,|".indexOf(c) >= 0);
    }

    private void read(String line, int number) throws IOException {
        List<String> fields = fields(line);
        if (fields.isEmpty()) {
            return;
        }
        List<String> words = text.words(fields.get(0), number);
        if (words.isEmpty() || words.size() > MOST_WORDS_IN_A_PHRASE) {
            throw text.mistake(number, "start the line with 1 to " + MOST_WORDS_IN_A_PHRASE + " words");
        }
        float boost = 0;
        for (String field : fields.subList(1, fields.size())) {
            if (NUMBER.matcher(field).matches()) {
                boost = boost(field, number);
            } else {
                addPronunciation(words, field, number);
            }
        }
        if (lines.size() == MOST_LINES) {
            throw text.mistake(
                    number,
                    "the list has more than " + MOST_LINES
                            + " entries; put its words into a model with 'sonorant model adapt'");
        }
        lines.add(new Line(new AddedWords.Phrase(words, boost), text.spellings(fields.get(0), number), number));
    }

    /** A comma separates only where nothing else does, as it may be a decimal mark. */
    private List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        for (String cell : STRONG_SEPARATOR.matcher(line).find() ? STRONG_SEPARATOR.split(line) : line.split(",")) {
            String field = cell.replace('\u00a0', ' ').strip();
            boolean quoted = field.length() > 1 && field.startsWith("\"") && field.endsWith("\"");
            field = quoted ? field.substring(1, field.length() - 1).strip() : field;
            if (!field.isEmpty()) {
                fields.add(field);
            }
        }
        if (!fields.isEmpty()) {
            splitAsInALexicon(fields);
        }
        return fields;
    }

    /** "kafka K AA F K AH" is a word and its phones, but "vitamin B" and "I B M" are phrases. */
    private void splitAsInALexicon(List<String> fields) {
        List<String> tokens = List.of(fields.get(0).split(" +"));
        int end = tokens.size() > 1
                        && NUMBER.matcher(tokens.get(tokens.size() - 1)).matches()
                ? tokens.size() - 1
                : tokens.size();
        List<String> rest = tokens.subList(1, end);
        if (rest.size() > 1
                && rest.stream().allMatch(token -> phones.contains(unstressed(token)))
                && rest.stream().anyMatch(token -> token.length() > 1)) {
            fields.set(0, tokens.get(0));
            fields.add(String.join(" ", rest));
            fields.addAll(tokens.subList(end, tokens.size()));
        }
    }

    private float boost(String field, int number) throws IOException {
        float boost = Float.parseFloat(field.replace(',', '.'));
        if (Math.abs(boost) > MOST_BOOST) {
            throw text.mistake(
                    number, "a boost is in nats, from -" + (int) MOST_BOOST + " to " + (int) MOST_BOOST + "; try 3");
        }
        return boost;
    }

    private void addPronunciation(List<String> words, String field, int number) throws IOException {
        String[] parts = field.split("/", -1);
        List<int[]> spoken = new ArrayList<>();
        for (String part : parts) {
            spoken.add(phonesOf(part, number));
        }
        if (parts.length != words.size()) {
            throw text.mistake(
                    number,
                    "the phones are for " + parts.length + " of " + words.size()
                            + " words; put a / between those of each word");
        }
        for (int word = 0; word < parts.length; word++) {
            pronunciations
                    .computeIfAbsent(words.get(word), key -> new ArrayList<>())
                    .add(spoken.get(word));
        }
    }

    private int[] phonesOf(String written, int number) throws IOException {
        String[] names = written.strip().split(" +");
        if (names.length > Lexicon.LONGEST_PRONUNCIATION) {
            throw text.mistake(number, "a word has at most " + Lexicon.LONGEST_PRONUNCIATION + " phones; split it");
        }
        int[] indices = new int[names.length];
        for (int i = 0; i < names.length; i++) {
            String name = unstressed(names[i]);
            indices[i] = phones.indexOf(phones.contains(name) ? name : name.toUpperCase(Locale.ROOT));
            if (indices[i] < 0 && NUMBER.matcher(names[i]).matches()) {
                throw text.mistake(number, "a boost stands alone; put a comma between it and the rest");
            }
            if (indices[i] < Lexicon.FIRST_SPOKEN_PHONE) {
                throw text.mistake(
                        number,
                        UserText.quote(names[i]) + " is neither a boost nor a phone; the phones are "
                                + String.join(" ", phones.subList(Lexicon.FIRST_SPOKEN_PHONE, phones.size())));
            }
        }
        return indices;
    }

    private static String unstressed(String phone) {
        return STRESS.matcher(phone).replaceFirst("");
    }
}
