package org.sonorant.internal.speakers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonorant.Word;
import org.sonorant.internal.speakers.Clustering.Cluster;

/**
 * The turns that a stream has heard, with the labels that they got. They are clustered anew with each utterance, so a
 * wrong label stays on its words, but does not mislead later ones.
 */
final class VoiceTable {
    // More than there are speakers, so that two of a full table always have one label, and can be joined.
    private static final int MOST_ENTRIES = SpeakerTracker.MOST_SPEAKERS + 8;
    // Older speech fades, so that a voice can drift.
    private static final double MOST_SECONDS = 120;
    // How much less similar a voice may be to one that has been heard for so long, and still get its label.
    private static final double FAMILIARITY = 0.45;
    private static final double FAMILIAR_SECONDS = 105;
    private static final int NO_LABEL = 0;

    private record Entry(Voice voice, int label) {}

    private final int mostSpeakers;
    private final List<Entry> entries = new ArrayList<>();

    VoiceTable(int mostSpeakers) {
        this.mostSpeakers = mostSpeakers;
    }

    /** Returns a speaker for each word, from 1, and learns from them. */
    int[] label(List<Word> words, List<Voice> voices) {
        VoiceTurns turns = new VoiceTurns(words, voices);
        List<Voice> pieces = new ArrayList<>(entries.stream().map(Entry::voice).toList());
        pieces.addAll(turns.pieces());
        List<Cluster> clusters = Clustering.of(pieces, mostSpeakers);
        int[] labels = inheritedLabels(clusters);
        int[] chosen = turns.among(clusters.stream().map(Cluster::voice).toList());
        Voice turn = Voice.NONE;
        for (int word = 0; word < chosen.length; word++) {
            int cluster = chosen[word];
            turn = turn.plus(voices.get(word));
            if (word + 1 == chosen.length || chosen[word + 1] != cluster) {
                if (labels[cluster] == NO_LABEL) {
                    labels[cluster] = labelFor(clusters.get(cluster).voice(), clusters, labels);
                }
                add(new Entry(turn, labels[cluster]));
                turn = Voice.NONE;
            }
        }
        return Arrays.stream(chosen).map(cluster -> labels[cluster]).toArray();
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(entries.size());
        for (Entry entry : entries) {
            entry.voice().write(out);
            out.writeInt(entry.label());
        }
    }

    void restore(DataInput in) throws IOException {
        int count = inRange(in.readInt(), 0, MOST_ENTRIES);
        entries.clear();
        while (entries.size() < count) {
            entries.add(new Entry(Voice.read(in), inRange(in.readInt(), 1, SpeakerTracker.MOST_SPEAKERS)));
        }
    }

    /** Gives each cluster in turn the label that most of its speech got, unless another cluster has taken that. */
    private int[] inheritedLabels(List<Cluster> clusters) {
        int[] labels = new int[clusters.size()];
        for (int cluster = 0; cluster < labels.length; cluster++) {
            double[] seconds = new double[SpeakerTracker.MOST_SPEAKERS + 1];
            for (int piece : clusters.get(cluster).pieces()) {
                if (piece < entries.size() && isFree(entries.get(piece).label(), labels)) {
                    // A turn without sound counts too.
                    seconds[entries.get(piece).label()] +=
                            entries.get(piece).voice().seconds() + Float.MIN_NORMAL;
                }
            }
            labels[cluster] = VoiceTurns.highest(seconds);
        }
        return labels;
    }

    /** The longer somebody has talked, the likelier it is that a similar voice is theirs in another tone. */
    private int labelFor(Voice voice, List<Cluster> clusters, int[] labels) {
        int label = NO_LABEL;
        double widest = 0;
        for (int cluster = 0; cluster < labels.length; cluster++) {
            Voice known = clusters.get(cluster).voice();
            double margin = voice.similarity(known)
                    - Clustering.threshold(voice.seconds(), known.seconds())
                    + FAMILIARITY * Math.min(1, Math.pow(known.seconds() / FAMILIAR_SECONDS, 2));
            if (labels[cluster] != NO_LABEL && margin > widest) {
                widest = margin;
                label = labels[cluster];
            }
        }
        return label == NO_LABEL ? freeLabel(labels) : label;
    }

    /** Returns the next label, or if all have been given, one that no cluster has. */
    private int freeLabel(int[] labels) {
        int given = entries.stream().mapToInt(Entry::label).max().orElse(0);
        return IntStream.iterate(given < mostSpeakers ? given + 1 : 1, label -> label + 1)
                .filter(label -> isFree(label, labels))
                .findFirst()
                .orElseThrow();
    }

    private void add(Entry entry) {
        entries.add(entry);
        if (entries.size() > MOST_ENTRIES) {
            joinClosest();
        }
    }

    private void joinClosest() {
        double highest = Double.NEGATIVE_INFINITY;
        int kept = 0;
        int joined = 0;
        for (int later = 1; later < entries.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                if (entries.get(earlier).label() == entries.get(later).label()) {
                    double similarity = entries.get(earlier)
                            .voice()
                            .similarity(entries.get(later).voice());
                    if (similarity > highest) {
                        highest = similarity;
                        kept = earlier;
                        joined = later;
                    }
                }
            }
        }
        Entry removed = entries.remove(joined);
        Voice sum = entries.get(kept).voice().plus(removed.voice());
        entries.set(kept, new Entry(sum.times(Math.min(1, MOST_SECONDS / sum.seconds())), removed.label()));
    }

    private static boolean isFree(int label, int[] labels) {
        return Arrays.stream(labels).noneMatch(taken -> taken == label);
    }

    private static int inRange(int value, int least, int most) throws IOException {
        if (value < least || value > most) {
            throw new IOException(value + " is out of range in the table of voices");
        }
        return value;
    }
}
