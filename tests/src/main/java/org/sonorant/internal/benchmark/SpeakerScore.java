package org.sonorant.internal.benchmark;

import static org.sonorant.internal.benchmark.Degradation.WIDE_RATE;

import java.util.ArrayList;
import java.util.List;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.Word;
import org.sonorant.internal.speakers.SpeakerTracker;

/**
 * How well the tracker, not told how many speak, labelled some conversations, and the CPU time that took.
 *
 * @param words those during which exactly one person speaks
 * @param rightlyCounted the conversations that got as many labels as they have speakers
 */
public record SpeakerScore(
        int words, int rightWords, int conversations, int rightlyCounted, double recognising, double tracking) {
    public static final SpeakerScore NONE = new SpeakerScore(0, 0, 0, 0, 0, 0);

    /** Decodes a conversation, and has one tracker hear it again and again until it has lasted so long. */
    public static SpeakerScore of(JoinedVoices conversation, Recognizer recognizer, double leastSeconds) {
        float[] samples = conversation.samples();
        double start = Hearing.threadSeconds();
        List<List<Word>> utterances = new ArrayList<>();
        try (RecognitionStream stream =
                recognizer.newStream("", RecognitionListener.ofFinals(result -> utterances.add(result.words())))) {
            stream.accept(samples, 0, samples.length);
        }
        double decoded = Hearing.threadSeconds();
        SpeakerTracker tracker = new SpeakerTracker(WIDE_RATE, SpeakerTracker.MOST_SPEAKERS);
        List<Word> words = new ArrayList<>();
        List<Integer> labels = new ArrayList<>();
        long offset = 0;
        do {
            int heard = 0;
            for (List<Word> utterance : utterances) {
                int end = Math.min(samples.length, (int)
                        (utterance.get(utterance.size() - 1).endSeconds() * WIDE_RATE));
                tracker.hear(offset + heard, samples, heard, end - heard);
                heard = end;
                for (int label : tracker.label(later(utterance, (double) offset / WIDE_RATE))) {
                    labels.add(label);
                }
                tracker.forgetBefore(offset + end);
                words.addAll(utterance);
            }
            offset += samples.length;
        } while (offset < leastSeconds * WIDE_RATE);
        return of(conversation, words, labels)
                .plus(new SpeakerScore(0, 0, 0, 0, decoded - start, Hearing.threadSeconds() - decoded));
    }

    static SpeakerScore of(JoinedVoices conversation, List<Word> words, List<Integer> labels) {
        List<String> names = conversation.turns().stream()
                .map(JoinedVoices.Turn::speaker)
                .distinct()
                .toList();
        int found = labels.stream().reduce(0, Math::max);
        int[][] shared = new int[names.size()][found];
        int scored = 0;
        for (int word = 0; word < words.size(); word++) {
            List<String> speaking = conversation.speakersOf(words.get(word));
            if (speaking.size() == 1) {
                shared[names.indexOf(speaking.get(0))][labels.get(word) - 1]++;
                scored++;
            }
        }
        return new SpeakerScore(scored, bestMatch(shared, 0, 0), 1, found == names.size() ? 1 : 0, 0, 0);
    }

    public SpeakerScore plus(SpeakerScore other) {
        return new SpeakerScore(
                words + other.words,
                rightWords + other.rightWords,
                conversations + other.conversations,
                rightlyCounted + other.rightlyCounted,
                recognising + other.recognising,
                tracking + other.tracking);
    }

    public double rightPercent() {
        return 100.0 * rightWords / words;
    }

    private static List<Word> later(List<Word> words, double seconds) {
        return words.stream()
                .map(word -> new Word(
                        word.text(), word.startSeconds() + seconds, word.endSeconds() + seconds, word.confidence()))
                .toList();
    }

    /** Pairs true speakers and labels one to one, in every way. */
    private static int bestMatch(int[][] shared, int speaker, long taken) {
        if (speaker == shared.length) {
            return 0;
        }
        int best = bestMatch(shared, speaker + 1, taken);
        for (int label = 0; label < shared[speaker].length; label++) {
            if ((taken >> label & 1) == 0) {
                best = Math.max(best, shared[speaker][label] + bestMatch(shared, speaker + 1, taken | 1L << label));
            }
        }
        return best;
    }
}
