package org.sonorant.internal.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonorant.internal.graph.AddedWords;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.text.Cells;
import org.sonorant.internal.text.UserText;
import org.sonorant.internal.text.WordColumns;

/** A user's list: words and phrases, each followed by any fields of phones or a boost. A bad entry costs only itself. */
final class WordFile {
    static final int MOST_LINES = 100_000;
    static final int MOST_WORDS_IN_A_PHRASE = 30;

    private static final float MOST_BOOST = 15;
    // "#Ann" may be a hashtag, and so is not passed over in silence.
    private static final Pattern NO_ENTRY = Pattern.compile("[-=:\\h;,|]*+(#(?!\\p{L}).*)?|```\\w*|sep=.");
    private static final Pattern CELL_OF_LINES =
            Pattern.compile("(?m)(?<=[\\t;,])\"[^\"\\n]*+\\n[^\"]*+\"([\\t;,].*)?$");
    private static final Pattern MARKER = Pattern.compile(
            "^\\h*+(\"?)(?:\\(?\\d{1,5}(?:\\)|\\.(?!\\d))(?=\\h|\\p{Lu}\\p{Ll})|[-*+>#]++(?=\\h)|[•◦▪●·–—\uF0B7]|-(?=\\p{L}))\\h*+(?:\\[[ x]])?(?=.)");
    private static final Pattern EMPHASIS = Pattern.compile("^(?:([*`]++)(.+?)\\1?|#(\\p{L}.*))$");
    private static final Pattern COUNTED_ROWS = Pattern.compile("(?m)^1[\\h,;|].*\\n2[\\h,;|]");
    private static final Pattern ROW_NUMBER = Pattern.compile("^\\d++[\\h,;|]++(?=\\D)");
    private static final Pattern PHONE_GAP = Pattern.compile("[ /]+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)(E[-+]\\d\\d)?");
    private static final Pattern STRESS = Pattern.compile("(?<=\\p{L})[012]$");

    /** A phrase, its words as the user wrote them, and where it stands. */
    record Line(AddedWords.Phrase phrase, List<String> spellings, int number) {}

    private record Row(String text, int number) {}

    private final UserText text;
    private final List<String> phones;
    private final Consumer<String> warnings;
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, List<int[]>> pronunciations = new HashMap<>();
    private boolean hasNotes;

    WordFile(UserText text, List<String> phones, Consumer<String> warnings) throws IOException {
        this.text = text;
        this.phones = phones;
        this.warnings = warnings;
        List<String> rows = rowsOf(text.content());
        int header = WordColumns.headerAmong(rows);
        Optional<WordColumns> columns = header < 0 ? Optional.empty() : WordColumns.of(rows.get(header));
        boolean counted = header < 0 && COUNTED_ROWS.matcher(text.content()).find();
        List<Row> table = new ArrayList<>();
        for (int index = header + 1; index < rows.size(); index++) {
            String row = rows.get(index);
            String arranged = columns.map(named -> named.arranged(row)).orElse(counted ? uncounted(row) : row);
            if (!NO_ENTRY.matcher(arranged).matches()) {
                table.add(new Row(MARKER.matcher(arranged).replaceFirst("$1"), index + 1));
            }
        }
        boolean inColumns = table.size() > 1
                && table.stream()
                                .map(row -> cells(row.text()).size())
                                .distinct()
                                .count()
                        == 1;
        for (Row row : table) {
            read(row, inColumns || (table.size() > 1 && row.text().contains("\t")));
        }
    }

    static String leftOut(IOException mistake) {
        return mistake.getMessage() + " (this entry is left out)";
    }

    List<Line> lines() {
        return lines;
    }

    Map<String, List<int[]>> pronunciations() {
        return pronunciations;
    }

    /** A spreadsheet's cell may have line breaks. They move to the end of its row, so that lines keep their numbers. */
    private static List<String> rowsOf(String content) {
        String joined = CELL_OF_LINES
                .matcher(content)
                .replaceAll(row -> Matcher.quoteReplacement(
                        row.group().replace('\n', ' ') + row.group().replaceAll("[^\n]", "")));
        return List.of(joined.replaceAll("[“”„]", "\"").replace('−', '-').split("\n"));
    }

    private String uncounted(String row) {
        String rest = ROW_NUMBER.matcher(row).replaceFirst("");
        return isBoostOrPhones(cells(rest).get(0)) ? row : rest;
    }

    /** Text after an entry is a note in a table, and elsewhere the next entry. */
    private void read(Row row, boolean inColumns) throws IOException {
        List<List<String>> entries = new ArrayList<>();
        for (String cell :
                cells(row.text()).stream().filter(cell -> !cell.isEmpty()).toList()) {
            if (!entries.isEmpty() && isBoostOrPhones(cell)) {
                entries.get(entries.size() - 1).add(cell);
            } else if (entries.isEmpty() || !inColumns) {
                entries.add(new ArrayList<>(List.of(cell)));
            } else if (!hasNotes) {
                hasNotes = true;
                warn(
                        row,
                        UserText.quote(cell) + " and the like are taken for notes; if they are entries, put each on a"
                                + " line of its own");
            }
        }
        if (row.text().stripLeading().startsWith("#")) {
            warn(
                    row,
                    UserText.quote(entries.remove(0).get(0)) + " is taken for a comment; if it is an entry, put it in"
                            + " quotes");
        }
        for (List<String> fields : entries) {
            if (lines.size() == MOST_LINES) {
                throw text.mistake(
                        row.number(),
                        "the list has more than " + MOST_LINES
                                + " entries; put its words into a model with 'sonorant model adapt'");
            }
            try {
                add(fields, row.text().matches("\"[^\"]*\""), row.number());
            } catch (IOException e) {
                warnings.accept(leftOut(e));
            }
        }
    }

    private void warn(Row row, String doubt) {
        warnings.accept(text.name() + ":" + row.number() + ": " + doubt);
    }

    private void add(List<String> fields, boolean quoted, int number) throws IOException {
        String name = MARKER.matcher(fields.get(0)).replaceFirst("");
        fields.set(0, EMPHASIS.matcher(name).replaceFirst("$2$3"));
        if (!quoted) {
            splitAsInALexicon(fields);
        }
        List<String> words = text.words(fields.get(0), number);
        if (words.isEmpty() || words.size() > MOST_WORDS_IN_A_PHRASE) {
            throw text.mistake(number, "start the line with 1 to " + MOST_WORDS_IN_A_PHRASE + " words");
        }
        float boost = 0;
        List<List<int[]>> ways = new ArrayList<>();
        for (String field : fields.subList(1, fields.size())) {
            if (NUMBER.matcher(field).matches()) {
                boost = boost(field, number);
            } else {
                ways.add(pronunciation(words, field, number));
            }
        }
        lines.add(new Line(new AddedWords.Phrase(words, boost), text.spellings(fields.get(0), number), number));
        for (List<int[]> way : ways) {
            for (int word = 0; word < way.size(); word++) {
                pronunciations
                        .computeIfAbsent(words.get(word), key -> new ArrayList<>())
                        .add(way.get(word));
            }
        }
    }

    /** A comma separates only where nothing else does, as it may be a decimal mark. */
    private static List<String> cells(String row) {
        return Stream.of('\t', ';', '|')
                .map(separator -> Cells.of(row, separator))
                .filter(cells -> cells.size() > 1)
                .findFirst()
                .orElseGet(() -> Cells.of(row, ','))
                .stream()
                .map(String::strip)
                .toList();
    }

    /** Phones with a slip in them count, so that it is reported. "Ng" and "Plan B" are names. */
    private boolean isBoostOrPhones(String cell) {
        List<String> names = List.of(PHONE_GAP.split(cell));
        long known = names.stream().filter(name -> indexOf(name) >= 0).count();
        boolean oneCase = cell.equals(cell.toUpperCase(Locale.ROOT)) || cell.equals(cell.toLowerCase(Locale.ROOT));
        return NUMBER.matcher(cell).matches()
                || (2 * known > names.size() && (oneCase || known > 1 || phones.contains(cell)));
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

    private List<int[]> pronunciation(List<String> words, String field, int number) throws IOException {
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
        return spoken;
    }

    private int[] phonesOf(String written, int number) throws IOException {
        String[] names = written.strip().split(" +");
        if (names.length > Lexicon.LONGEST_PRONUNCIATION) {
            throw text.mistake(number, "a word has at most " + Lexicon.LONGEST_PRONUNCIATION + " phones; split it");
        }
        int[] indices = new int[names.length];
        for (int i = 0; i < names.length; i++) {
            indices[i] = indexOf(names[i]);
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

    private int indexOf(String phone) {
        String name = unstressed(phone);
        return phones.indexOf(phones.contains(name) ? name : name.toUpperCase(Locale.ROOT));
    }

    private static String unstressed(String phone) {
        return STRESS.matcher(phone).replaceFirst("");
    }
}
