package org.sonorant.internal.language;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.text.Cells;

/** Parses an ARPA file, and reports each mistake with its line. */
final class ArpaParser {
    private static final Pattern COUNT = Pattern.compile("ngram\\s+(\\d{1,2})\\s*=\\s*(\\d{1,9})");
    private static final Pattern SEPARATED =
            Pattern.compile("(?:-?\\d++(?:[.,]\\d++)?+(?:e-?\\d+)?|\\\\[^,;]*|ngram[^,;]*|)([,;])");
    private static final String START = "<s>";
    private static final String END = "</s>";
    private static final String UNKNOWN = "<unk>";
    private static final double LN_10 = Math.log(10);

    /** The format's stand-in for the logarithm of zero. */
    private static final int LOG10_ZERO = -99;

    /** Some toolkits round a probability of one to slightly more. */
    private static final float ROUNDING = 1e-3f;

    private final Path file;
    private final BufferedReader in;
    private final List<String> words = new ArrayList<>();
    private final Map<String, Integer> ids = new HashMap<>(Map.of(START, NgramList.START, END, NgramList.END));
    private int lineNumber;

    private ArpaParser(Path file, BufferedReader in) {
        this.file = file;
        this.in = in;
    }

    static NgramTable parse(Path file, BufferedReader in) throws IOException {
        return new ArpaParser(file, in).parse();
    }

    private NgramTable parse() throws IOException {
        skipPreamble();
        List<Integer> counts = new ArrayList<>();
        String line = requireLine();
        for (; counts.isEmpty() || !line.startsWith("\\"); line = requireLine()) {
            counts.add(parseCount(line, counts.size() + 1));
        }
        List<NgramList> sections = new ArrayList<>();
        for (int promised : counts) {
            int order = sections.size() + 1;
            expect("\\" + order + "-grams:", line);
            NgramList section = new NgramList(order);
            int found = 0;
            for (line = requireLine(); !line.startsWith("\\"); line = requireLine()) {
                parseNgram(line, order, section);
                found++;
            }
            if (found != promised) {
                throw mistake("the header promises " + promised + " " + order + "-grams, but there are " + found);
            }
            sections.add(section);
        }
        expect("\\end\\", line);
        if (words.isEmpty()) {
            throw mistake("the model has no words");
        }
        return NgramList.toTable(words, sections);
    }

    private void skipPreamble() throws IOException {
        for (String line = nextLine(); !"\\data\\".equals(line); line = nextLine()) {
            if (line == null) {
                throw new IOException(file + ": this is not a language model (it has no \\data\\ line);"
                        + " give an ARPA file, or make a model from text with 'sonorant lm'");
            }
        }
    }

    private int parseCount(String line, int order) throws IOException {
        Matcher count = COUNT.matcher(line);
        if (!count.matches() || Integer.parseInt(count.group(1)) != order) {
            throw mistake("expected 'ngram " + order + "=COUNT'");
        }
        if (order > NgramModel.MAX_ORDER) {
            throw mistake("the highest supported order is " + NgramModel.MAX_ORDER);
        }
        return Integer.parseInt(count.group(2));
    }

    private void parseNgram(String line, int order, NgramList section) throws IOException {
        StringTokenizer fields = new StringTokenizer(line);
        int extraFields = fields.countTokens() - order;
        if (extraFields != 1 && extraFields != 2) {
            throw mistake("expected a log probability, " + order + (order == 1 ? " word" : " words")
                    + " and perhaps a back-off weight");
        }
        float logProbability = parseLogarithm(fields.nextToken());
        if (logProbability > ROUNDING) {
            throw mistake("a log probability can't be above 0");
        }
        int[] symbols = new int[order];
        boolean reachable = true;
        for (int i = 0; i < order; i++) {
            String word = fields.nextToken();
            if (word.equals(UNKNOWN) || (word.equals(START) && i > 0) || (word.equals(END) && i < order - 1)) {
                reachable = false;
            } else {
                symbols[i] = order == 1 ? declare(word) : lookUp(word);
            }
        }
        float logBackoff = fields.hasMoreTokens() ? parseLogarithm(fields.nextToken()) : 0;
        if (reachable) {
            section.add(symbols, 0, logProbability, logBackoff);
        }
    }

    private int declare(String word) throws IOException {
        if (ids.putIfAbsent(word, words.size()) == null) {
            words.add(word);
        }
        if (words.size() > NgramModel.MAX_WORDS) {
            throw mistake("a model holds at most " + NgramModel.MAX_WORDS + " words");
        }
        return lookUp(word);
    }

    private int lookUp(String word) throws IOException {
        Integer id = ids.get(word);
        if (id == null) {
            throw mistake("'" + word + "' is not among the 1-grams");
        }
        return id;
    }

    private float parseLogarithm(String field) throws IOException {
        try {
            double log10 = field.startsWith("-inf") ? LOG10_ZERO : Double.parseDouble(field.replace(',', '.'));
            if (log10 > -LOG10_ZERO + 1) {
                throw mistake("'" + field + "' is too large for a logarithm");
            }
            return (float) (Math.max(log10, LOG10_ZERO) * LN_10);
        } catch (NumberFormatException e) {
            throw mistake("'" + field + "' is not a number");
        }
    }

    private void expect(String expected, String line) throws IOException {
        if (!line.equals(expected)) {
            throw mistake("expected '" + expected + "'");
        }
    }

    private String requireLine() throws IOException {
        String line = nextLine();
        if (line == null) {
            throw mistake("the file ends before '\\end\\', so it was cut short");
        }
        return line;
    }

    private @Nullable String nextLine() throws IOException {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            lineNumber++;
            String content = plain(line);
            if (!content.isEmpty()) {
                return content;
            }
        }
        return null;
    }

    /** Undoes what a spreadsheet makes of a line: other separators between its fields, and empty cells after them. */
    private static String plain(String line) {
        String content = line.strip().toLowerCase(Locale.ROOT);
        if (content.indexOf(',') < 0 && content.indexOf(';') < 0) {
            return content;
        }
        Matcher separated = SEPARATED.matcher(content);
        return separated.lookingAt()
                ? String.join(" ", Cells.of(content, separated.group(1).charAt(0)))
                        .strip()
                : content;
    }

    private IOException mistake(String cause) {
        return new IOException(file + ":" + lineNumber + ": " + cause + "; correct the ARPA file or write it again");
    }
}
