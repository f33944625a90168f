package org.sonorant.internal.speakers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.Word;

/** The voices that a stream has heard, in order of appearance, and the clustering that adds to them. */
final class VoiceTable {
    // Voices that are more similar than this are one. Little speech must be clearly unlike all others to be a new one.
    private static final double SAME_VOICE = 0.81;
    private static final double DOUBT_SECONDS = 0.4;
    private static final double LEAST_SECONDS = 0.7;
    // Older speech fades, so that a voice can drift.
    private static final double MOST_SECONDS = 120;

    private final int mostSpeakers;
    private final List<Voice> known = new ArrayList<>();

    VoiceTable(int mostSpeakers) {
        this.mostSpeakers = mostSpeakers;
    }

    /** Returns a speaker for each word, from 1, and learns from them. */
    int[] label(List<Word> words, List<Voice> voices) {
        Turns turns = new Turns(words, voices);
        int[] speakers = turns.among(candidates(turns.pieces()));
        int old = known.size();
        Map<Integer, Integer> newcomers = new HashMap<>();
        for (int word = 0; word < speakers.length; word++) {
            int index = speakers[word];
            if (index >= old) {
                index = newcomers.computeIfAbsent(index, unseen -> known.size());
            }
            if (index == known.size()) {
                known.add(Voice.NONE);
            }
            Voice sum = known.get(index).plus(voices.get(word));
            known.set(index, sum.seconds() > MOST_SECONDS ? sum.times(MOST_SECONDS / sum.seconds()) : sum);
            speakers[word] = index + 1;
        }
        return speakers;
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(known.size());
        for (Voice voice : known) {
            voice.write(out);
        }
    }

    void restore(DataInput in) throws IOException {
        int count = in.readInt();
        if (count < 0 || count > SpeakerTracker.MOST_SPEAKERS) {
            throw new IOException(count + " voices are out of range");
        }
        known.clear();
        while (known.size() < count) {
            known.add(Voice.read(in));
        }
    }

    /** Returns the known voices with the pieces that are like them, and then new voices made of the other pieces. */
    private List<Voice> candidates(List<Voice> pieces) {
        List<Voice> clusters = new ArrayList<>(known);
        clusters.addAll(pieces);
        while (joinClosest(clusters)) {}
        List<Voice> fresh = clusters.subList(known.size(), clusters.size());
        fresh.sort(Comparator.comparingDouble(Voice::seconds).reversed());
        int lasting = (int)
                fresh.stream().filter(voice -> voice.seconds() >= LEAST_SECONDS).count();
        int count = Math.max(known.size(), Math.min(mostSpeakers, known.size() + lasting));
        return clusters.subList(0, Math.max(1, count));
    }

    /** One step of agglomerative clustering, in which two known voices never join. Tells whether it joined any. */
    private boolean joinClosest(List<Voice> clusters) {
        double highest = Double.NEGATIVE_INFINITY;
        int kept = -1;
        int joined = -1;
        for (int second = known.size(); second < clusters.size(); second++) {
            for (int first = 0; first < second; first++) {
                double similarity = clusters.get(first).similarity(clusters.get(second));
                if (similarity > highest && similarity > threshold(clusters.get(first), clusters.get(second))) {
                    highest = similarity;
                    kept = first;
                    joined = second;
                }
            }
        }
        if (kept >= 0) {
            clusters.set(kept, clusters.get(kept).plus(clusters.remove(joined)));
        }
        return kept >= 0;
    }

    private static double threshold(Voice one, Voice other) {
        return SAME_VOICE - DOUBT_SECONDS * (1 / one.seconds() + 1 / other.seconds());
    }
}
