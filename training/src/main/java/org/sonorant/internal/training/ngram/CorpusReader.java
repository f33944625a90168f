package org.sonorant.internal.training.ngram;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.text.TextFile;

/** Reads and normalises texts, and then chooses the vocabulary. */
final class CorpusReader {
    // Until the vocabulary is chosen, words are numbered as they appear, after these.
    private static final int START = 0;
    private static final int END = 1;
    private static final int FORBIDDEN = 2;
    private static final int FIRST_WORD = 3;
    private static final int MOST_SYMBOLS = 2_000_000_000;

    private final TextNormalizer normalizer;
    private final Predicate<String> allowed;
    private final Map<String, Integer> ids = new HashMap<>();
    private final List<String> spellings = new ArrayList<>(List.of("", "", ""));
    private int[] symbols = new int[1 << 10];
    private int size;

    CorpusReader(NgramSettings settings) {
        normalizer = settings.allowedWords().map(TextNormalizer::new).orElseGet(TextNormalizer::new);
        allowed = settings.allowedWords().isPresent() ? settings.allowedWords().get()::contains : word -> true;
    }

    Span read(Path file) throws IOException {
        int from = size;
        long words = 0;
        long forbidden = 0;
        try (BufferedReader in = TextFile.open(file)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                for (List<String> sentence : normalizer.sentences(line)) {
                    makeRoom(file, sentence.size() + 2);
                    symbols[size++] = START;
                    for (String word : sentence) {
                        int id = idOf(word);
                        forbidden += id == FORBIDDEN ? 1 : 0;
                        symbols[size++] = id;
                    }
                    symbols[size++] = END;
                    words += sentence.size();
                }
            }
        }
        if (words == forbidden) {
            throw new IOException(file + ": the file has no words" + (words > 0 ? " that the lexicon knows" : "")
                    + "; give English text, a paragraph or a sentence a line");
        }
        return new Span(from, size);
    }

    /** Keeps the words with the highest weighted frequency in the sources, numbered from the most frequent down. */
    Corpus finish(List<Span> sources, double[] weights, int vocabularySize) {
        double[] frequencies = new double[spellings.size()];
        for (int source = 0; source < weights.length; source++) {
            Span span = sources.get(source);
            for (int position = span.from(); position < span.to(); position++) {
                frequencies[symbols[position]] += weights[source] / span.length();
            }
        }
        List<Integer> kept = IntStream.range(FIRST_WORD, spellings.size())
                .filter(id -> frequencies[id] > 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(id -> -frequencies[id])
                        .thenComparing(spellings::get))
                .limit(vocabularySize)
                .toList();
        int[] renumbered = new int[spellings.size()];
        Arrays.fill(renumbered, Corpus.UNKNOWN);
        for (int i = 0; i < kept.size(); i++) {
            renumbered[kept.get(i)] = i;
        }
        renumbered[END] = kept.size();
        renumbered[START] = kept.size() + 1;
        int[] result = new int[size + 1];
        Arrays.setAll(result, position -> renumbered[position < size ? symbols[position] : START]);
        symbols = new int[0];
        return new Corpus(kept.stream().map(spellings::get).toList(), result);
    }

    private int idOf(String word) {
        Integer id = ids.get(word);
        if (id == null) {
            if (!allowed.test(word)) {
                return FORBIDDEN;
            }
            id = spellings.size();
            ids.put(word, id);
            spellings.add(word);
        }
        return id;
    }

    private void makeRoom(Path file, int count) throws IOException {
        long needed = (long) size + count;
        if (needed > MOST_SYMBOLS) {
            throw new IOException(file + ": the texts hold more than two billion words together; use fewer of them");
        }
        if (needed > symbols.length) {
            symbols = Arrays.copyOf(symbols, (int) Math.min(needed + needed / 2, MOST_SYMBOLS));
        }
    }
}
