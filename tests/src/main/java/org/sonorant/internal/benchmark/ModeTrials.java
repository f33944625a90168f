package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.HdrHistogram.Histogram;
import org.sonorant.FinalResult;
import org.sonorant.Mode;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.Word;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.stream.Engine;

/** What each mode gives and costs, and what judging a pause by its words gains over a fixed one. */
record ModeTrials(SpeechSet set, ModelFiles model) {
    private static final int SILENT_SECONDS = 1;
    private static final int WARM_UP_CLIPS = 5;
    private static final Pattern ONE_SENTENCE = Pattern.compile("[^.?!]+[.?!]\\W*");

    void table() throws IOException {
        Markdown.header(
                "`" + set.name() + "`",
                "WER",
                "stable, p50 / p95",
                "final, p50 / p95",
                "sentences that are cut",
                "CPU seconds for 100 s");
        for (Mode mode : Mode.values()) {
            RecognizerOptions options = RecognizerOptions.defaults().withMode(mode);
            Engine engine = Engine.load(model, options);
            set.clips().stream().limit(WARM_UP_CLIPS).forEach(clip -> record(clip, engine)
                    .decode(engine));
            List<RecordedClip> recorded =
                    set.clips().stream().map(clip -> record(clip, engine)).toList();
            row("`" + mode.name().toLowerCase(Locale.ROOT) + "`", engine, recorded);
            if (mode == Mode.BALANCED) {
                row(
                        "with `--ending-pause " + options.endingPause().toMillis() + "`",
                        engine.with(options.withEndingPause(options.endingPause())),
                        recorded);
            }
        }
    }

    private static RecordedClip record(Clip clip, Engine engine) {
        return RecordedClip.read(clip.audio(), engine, SILENT_SECONDS);
    }

    private void row(String label, Engine engine, List<RecordedClip> recorded) {
        Delays delays = new Delays();
        List<String> texts = new ArrayList<>();
        Share cut = new Share(0, 0);
        double cpuSeconds = -RecordedClip.threadSeconds();
        double seconds = 0;
        for (int index = 0; index < recorded.size(); index++) {
            RecordedClip clip = recorded.get(index);
            delays.finals.clear();
            clip.replay(engine, delays);
            texts.add(Hearing.text(delays.finals));
            if (ONE_SENTENCE.matcher(set.clips().get(index).text()).matches()) {
                cut = cut.plus(delays.finals.size() > 1);
            }
            cpuSeconds += clip.cpuNanos() / 1e9;
            seconds += (double) clip.samples() / engine.sampleRate();
        }
        cpuSeconds += RecordedClip.threadSeconds();
        Markdown.cells(
                label,
                Markdown.percent(set.errors(texts).rate()),
                percentiles(delays.untilStable),
                percentiles(delays.untilFinal),
                cut.whole() == 0 ? "" : cut,
                Markdown.tenths(100 * cpuSeconds / seconds));
    }

    private static String percentiles(Histogram millis) {
        return millis.getValueAtPercentile(50) + " / " + millis.getValueAtPercentile(95) + " ms";
    }

    /** Counts audio time from the ends that the recogniser gives its words. */
    private static final class Delays implements RecognitionListener {
        final List<FinalResult> finals = new ArrayList<>();
        final Histogram untilStable = new Histogram(3);
        final Histogram untilFinal = new Histogram(3);
        private final List<Word> unshown = new ArrayList<>();

        @Override
        public void onWord(Word word) {
            unshown.add(word);
        }

        @Override
        public void onPartial(PartialResult result) {
            show(result.audioSeconds());
        }

        @Override
        public void onFinal(FinalResult result) {
            finals.add(result);
            show(result.audioSeconds());
            untilFinal.recordValue(millisAfter(result.words().get(result.words().size() - 1), result.audioSeconds()));
        }

        private void show(double seconds) {
            unshown.forEach(word -> untilStable.recordValue(millisAfter(word, seconds)));
            unshown.clear();
        }

        private static long millisAfter(Word word, double seconds) {
            return Math.max(0, Math.round(1000 * (seconds - word.endSeconds())));
        }
    }
}
