package org.sonorant.internal.language;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The ARPA text format, in which toolkits exchange back-off n-grams. */
public final class Arpa {
    static final String START = "<s>";
    static final String END = "</s>";
    static final double LN_10 = Math.log(10);

    /** The format's stand-in for the logarithm of zero. */
    static final int LOG10_ZERO = -99;

    private final NgramModel model;
    private final Writer out;

    private Arpa(NgramModel model, Writer out) {
        this.model = model;
        this.out = out;
    }

    public static void write(NgramModel model, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            new Arpa(model, out).writeSections();
        } catch (FileSystemException e) {
            throw new IOException(file + ": the file can't be written; check its folder and permissions", e);
        }
    }

    private void writeSections() throws IOException {
        out.write("\\data\\\n");
        for (int order = 1; order <= model.order(); order++) {
            out.write("ngram " + order + "=" + model.ngramCount(order) + "\n");
        }
        for (int order = 1; order <= model.order(); order++) {
            out.write("\n\\" + order + "-grams:\n");
            if (order == 1) {
                int state = model.order() > 1 ? PackedNgrams.SENTENCE_START : LanguageModel.NONE;
                writeNgram((float) (LOG10_ZERO * LN_10), START, state);
            } else {
                writeExtensions(PackedNgrams.SENTENCE_START, START + " ", order - 1);
            }
            writeExtensions(PackedNgrams.ROOT, "", order);
        }
        out.write("\n\\end\\\n");
    }

    /** Writes the n-grams that are {@code length} symbols longer than a state's history. */
    private void writeExtensions(int state, String history, int length) throws IOException {
        for (int arc = model.firstArc(state); arc < model.firstArc(state + 1); arc++) {
            String word = model.words().get(model.arcWord(arc));
            int opened = model.openedState(arc);
            if (length == 1) {
                writeNgram(model.arcLogProbability(arc), history + word, opened);
            } else if (opened != LanguageModel.NONE) {
                writeExtensions(opened, history + word + " ", length - 1);
            }
        }
        if (length == 1 && model.predictsEnd(state)) {
            writeNgram(model.endLogProbability(state), history + END, LanguageModel.NONE);
        }
    }

    private void writeNgram(float logProbability, String symbols, int state) throws IOException {
        String backoff = state == LanguageModel.NONE ? "" : "\t" + (float) (model.backoffWeight(state) / LN_10);
        out.write((float) (logProbability / LN_10) + "\t" + symbols + backoff + "\n");
    }
}
