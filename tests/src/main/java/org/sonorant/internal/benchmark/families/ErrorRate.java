package org.sonorant.internal.benchmark.families;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.scoring.WordErrors;

/** A word error rate in percent, with its 95% interval by a seeded bootstrap over the clips. */
record ErrorRate(double percent, double low, double high) {
    private static final int DRAWS = 2000;

    static ErrorRate of(SpeechSet set, List<String> transcripts) {
        List<WordErrors> clips = IntStream.range(0, transcripts.size())
                .mapToObj(i -> WordErrors.between(
                        ScoringText.words(set.clips().get(i).text()), ScoringText.words(transcripts.get(i))))
                .toList();
        SplittableRandom random = new SplittableRandom(0);
        double[] drawn = DoubleStream.generate(
                        () -> percent(random.ints(clips.size(), 0, clips.size()).mapToObj(clips::get)))
                .limit(DRAWS)
                .sorted()
                .toArray();
        return new ErrorRate(percent(clips.stream()), drawn[DRAWS / 40], drawn[DRAWS - 1 - DRAWS / 40]);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.1f%% (%.1f to %.1f)", percent, low, high);
    }

    private static double percent(Stream<WordErrors> clips) {
        return 100 * clips.reduce(WordErrors.NONE, WordErrors::plus).rate();
    }
}
