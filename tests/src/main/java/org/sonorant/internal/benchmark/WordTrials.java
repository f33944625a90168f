package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.ThreadMXBean;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.Word;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.stream.Engine;

/** How the English model does with added words, and at spotting phrases. */
public record WordTrials(Recognizer english, Set<String> vocabulary) {
    private static final int PHRASES_OF_EACH_LENGTH = 50;
    private static final int LEAST_LETTERS_A_WORD = 5;

    /** What spotting has come to. */
    record Spotting(int phrases, Share missed, long falseAlarms) {}

    public static WordTrials of(Recognizer english) throws IOException {
        return new WordTrials(
                english,
                Set.copyOf(Engine.load(ModelFiles.english(), RecognizerOptions.defaults())
                        .graph()
                        .words()));
    }

    /** Returns the words of a set's transcripts that the model lacks. */
    public List<String> lacking(SpeechSet set) {
        return set.clips().stream()
                .flatMap(clip -> ScoringText.words(clip.text()).stream())
                .filter(word -> !vocabulary.contains(word))
                .distinct()
                .toList();
    }

    /** Returns how many of the times that some words were said they were heard in that clip. */
    static Share heard(List<String> words, SpeechSet set, List<List<FinalResult>> finals) {
        long said = 0;
        long heard = 0;
        for (int clip = 0; clip < finals.size(); clip++) {
            List<String> reference = ScoringText.words(set.clips().get(clip).text());
            List<String> hypothesis = ScoringText.words(Hearing.text(finals.get(clip)));
            for (String word : words) {
                said += Collections.frequency(reference, word);
                heard += Math.min(Collections.frequency(reference, word), Collections.frequency(hypothesis, word));
            }
        }
        return new Share(heard, said);
    }

    /** What a list of its own costs a stream, in CPU time and in heap that stays in use. */
    record Cost(double milliseconds, double megabytes) {}

    /** Gives each of many streams a list of made-up words, as the calls of a service may have. */
    Cost ofListsForStreams(int streams, int wordsEach) throws IOException {
        List<String> words = madeUp(streams * wordsEach);
        List<RecognitionStream> open = new ArrayList<>();
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long empty = liveBytes();
        for (int stream = 0; stream < streams; stream++) {
            open.add(english.newStream("", new RecognitionListener() {}));
        }
        long plain = liveBytes();
        long start = threads.getCurrentThreadCpuTime();
        for (int from = 0; from < words.size(); from += wordsEach) {
            open.add(english.withWords(words.subList(from, from + wordsEach))
                    .newStream("", new RecognitionListener() {}));
        }
        double milliseconds = (threads.getCurrentThreadCpuTime() - start) / 1e6;
        try {
            return new Cost(milliseconds / streams, (liveBytes() - plain - (plain - empty)) / 1e6 / streams);
        } finally {
            Reference.reachabilityFence(open);
        }
    }

    private static long liveBytes() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed();
    }

    private List<String> madeUp(int count) {
        List<String> known = vocabulary.stream()
                .filter(word -> word.matches("[a-z]{8}"))
                .sorted()
                .toList();
        Random random = new Random(1);
        return Stream.generate(() -> known.get(random.nextInt(known.size())).substring(0, 4)
                        + known.get(random.nextInt(known.size())).substring(4))
                .filter(word -> !vocabulary.contains(word))
                .distinct()
                .limit(count)
                .toList();
    }

    /** Looks for single words and pairs that are drawn from the transcripts, all at once. */
    Spotting spot(SpeechSet set) throws IOException {
        List<String> phrases = Stream.concat(draw(set, 1), draw(set, 2)).toList();
        List<List<FinalResult>> finals = Hearing.finals(english.withSpotting(phrases), set);
        long said = 0;
        long missed = 0;
        long falseAlarms = 0;
        for (int clip = 0; clip < finals.size(); clip++) {
            List<String> found = finals.get(clip).stream()
                    .flatMap(result -> result.spots().stream())
                    .map(Word::text)
                    .toList();
            Clip own = set.clips().get(clip);
            List<String> spoken = Stream.concat(runs(own, 1), runs(own, 2)).toList();
            for (String phrase : phrases) {
                int surplus = Collections.frequency(found, phrase) - Collections.frequency(spoken, phrase);
                said += Collections.frequency(spoken, phrase);
                missed += Math.max(0, -surplus);
                falseAlarms += Math.max(0, surplus);
            }
        }
        return new Spotting(phrases.size(), new Share(missed, said), falseAlarms);
    }

    private static Stream<String> draw(SpeechSet set, int length) {
        List<String> all = new ArrayList<>(set.clips().stream()
                .flatMap(clip -> runs(clip, length))
                .filter(run -> run.length() > length * LEAST_LETTERS_A_WORD)
                .distinct()
                .toList());
        Collections.shuffle(all, new Random(1));
        return all.stream().limit(PHRASES_OF_EACH_LENGTH);
    }

    private static Stream<String> runs(Clip clip, int length) {
        List<String> words = ScoringText.words(clip.text());
        return IntStream.rangeClosed(length, words.size())
                .mapToObj(end -> String.join(" ", words.subList(end - length, end)));
    }
}
