package org.sonorant.internal.tagger;

import java.util.ArrayList;
import java.util.List;
import org.sonorant.internal.neural.ByteRows;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.Workspace;

/** Summed embeddings, bidirectional LSTM layers, and five logits for each word. It is immutable. */
public final class Tagger {
    /** No mark, comma, period, question mark; and a capital. */
    private static final int OUTPUTS = 5;

    // A long text is tagged in windows, which see a margin of their neighbours.
    private static final int WINDOW = 192;
    private static final int MARGIN = 32;

    private final TaggerVocabulary vocabulary;
    private final ByteRows embeddings;
    private final List<Layer> layers;
    private final Linear output;
    private final int widest;

    /** The two directions of a layer. */
    public record Layer(Lstm forward, Lstm backward) {}

    public Tagger(TaggerVocabulary vocabulary, ByteRows embeddings, List<Layer> layers, Linear output) {
        this.vocabulary = vocabulary;
        this.embeddings = embeddings;
        this.layers = List.copyOf(layers);
        this.output = output;
        int width = embeddings.width();
        int most = Math.max(width, OUTPUTS);
        boolean fits = vocabulary.rowCount() <= embeddings.scales().length && output.outputs() == OUTPUTS;
        for (Layer layer : layers) {
            for (Lstm lstm : List.of(layer.forward, layer.backward)) {
                fits &= lstm.input().inputs() == width;
                most = Math.max(most, lstm.input().outputs());
            }
            width = layer.forward.size() + layer.backward.size();
        }
        if (!fits || output.inputs() != width) {
            throw new IllegalArgumentException("the tagger's layers do not fit each other");
        }
        widest = most;
    }

    public TaggerVocabulary vocabulary() {
        return vocabulary;
    }

    /** Returns its shape in a few words, for people. */
    public String describe() {
        return layers.size() + " bidirectional LSTM layers, " + vocabulary.size() + " words";
    }

    /**
     * Tags each word.
     *
     * @param paused whether the speaker stopped after the last word; if not, what follows is just not known yet
     */
    public List<Tags> tag(List<String> words, boolean paused) {
        List<int[]> features = new ArrayList<>();
        features.add(TaggerVocabulary.edge());
        words.forEach(word -> features.add(vocabulary.features(word)));
        if (paused) {
            features.add(TaggerVocabulary.edge());
        }
        List<Tags> tags = new ArrayList<>();
        for (int first = 1; first <= words.size(); first += WINDOW) {
            int from = Math.max(0, first - MARGIN);
            float[][] logits = logits(features.subList(from, Math.min(features.size(), first + WINDOW + MARGIN)));
            for (int word = first; word < first + WINDOW && word <= words.size(); word++) {
                float[] own = logits[word - from];
                boolean capital = own[4] > 0 || TaggerVocabulary.alwaysHasCapital(features.get(word));
                tags.add(new Tags(own[1] - own[0], own[2] - own[0], own[3] - own[0], capital));
            }
        }
        return tags;
    }

    private float[][] logits(List<int[]> features) {
        int count = features.size();
        Workspace room = new Workspace(count, widest);
        float[][] vectors = new float[count][embeddings.width()];
        for (int word = 0; word < count; word++) {
            for (int row : features.get(word)) {
                embeddings.addRow(row, vectors[word]);
            }
        }
        for (Layer layer : layers) {
            float[][] states = new float[count][layer.forward.size() + layer.backward.size()];
            layer.forward.run(vectors, false, states, 0, room);
            layer.backward.run(vectors, true, states, layer.forward.size(), room);
            vectors = states;
        }
        float[][] logits = new float[count][OUTPUTS];
        output.apply(vectors, count, logits, room);
        return logits;
    }
}
