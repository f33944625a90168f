package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.FinalResult;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.Word;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.hub.HubModel;
import org.sonorant.internal.hub.HubSettings;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.scoring.WordErrors;
import org.sonorant.internal.whisper.Hypothesis;
import org.sonorant.internal.whisper.Whisper;

/**
 * Compares ways to show Whisper the utterances that the first pass finds. Its likeliest text is scored as it is, without
 * the first pass's vote.
 */
record ContextTrials(Recognizer first, Whisper whisper) {
    private static final int RATE = Degradation.WIDE_RATE;
    private static final double MARGIN_SECONDS = 0.5;
    // It cuts sentences into the short utterances of a conversation.
    private static final Duration SHORT_PAUSE = Duration.ofMillis(200);
    private static final int MOST_TOKENS = 200;

    /** An utterance's samples, and the first pass's text. */
    private record Utterance(float[] samples, String written) {}

    static ContextTrials of(String model) throws IOException {
        return new ContextTrials(
                Recognizer.english(RecognizerOptions.defaults().withEndingPause(SHORT_PAUSE)),
                Whisper.load(HubModel.named(model, new HubSettings(System.getenv()), (file, bytes, total) -> {})));
    }

    /** The clips of a set are one stream, so an utterance's neighbour may be another speaker's. */
    void table(List<SpeechSet> sets) throws IOException {
        Map<String, Function<List<Utterance>, Stream<String>>> ways = new LinkedHashMap<>();
        ways.put("each alone", all -> all.stream().map(one -> text(one.samples(), "")));
        ways.put("after the previous final's text", all -> IntStream.range(0, all.size())
                .mapToObj(i ->
                        text(all.get(i).samples(), i == 0 ? "" : all.get(i - 1).written())));
        ways.put("after the previous utterance's audio", this::withNeighbours);
        ways.put("packed into windows", this::packed);
        Markdown.header("set", "utterances", "WER", "CPU seconds");
        for (SpeechSet set : sets) {
            List<Utterance> utterances = utterances(set);
            List<String> said = set.clips().stream()
                    .flatMap(clip -> ScoringText.words(clip.text()).stream())
                    .toList();
            ways.forEach((name, way) -> {
                double start = RecordedClip.threadSeconds();
                List<String> heard = words(way.apply(utterances).collect(Collectors.joining(" ")));
                Markdown.cells(
                        "`" + set.name() + "`",
                        name,
                        Markdown.percent(WordErrors.between(said, heard).rate()),
                        Math.round(RecordedClip.threadSeconds() - start));
            });
        }
    }

    private List<Utterance> utterances(SpeechSet set) throws IOException {
        List<Utterance> utterances = new ArrayList<>();
        for (Clip clip : set.clips()) {
            float[] samples = Degradation.read(clip.audio(), RATE);
            for (FinalResult result : Hearing.finals(first, () -> AudioFiles.open(clip.audio()))) {
                List<Word> words = result.words();
                int from = (int) (RATE * Math.max(0, words.get(0).startSeconds() - MARGIN_SECONDS));
                int to = (int) Math.min(
                        samples.length, RATE * (words.get(words.size() - 1).endSeconds() + MARGIN_SECONDS));
                utterances.add(new Utterance(
                        Arrays.copyOfRange(samples, from, Math.min(to, from + whisper.windowSamples())),
                        result.written()));
            }
        }
        return utterances;
    }

    /** The neighbour's words are cut off where the two parts fit the first pass best. */
    private Stream<String> withNeighbours(List<Utterance> all) {
        return IntStream.range(0, all.size()).mapToObj(i -> {
            Utterance own = all.get(i);
            if (i == 0 || all.get(i - 1).samples().length + own.samples().length > whisper.windowSamples()) {
                return text(own.samples(), "");
            }
            List<String> heard = words(text(joined(all.get(i - 1).samples(), own.samples()), ""));
            int cut = IntStream.rangeClosed(0, heard.size())
                    .boxed()
                    .min(Comparator.comparingInt(at -> errors(all.get(i - 1), heard.subList(0, at))
                            + errors(own, heard.subList(at, heard.size()))))
                    .orElseThrow();
            return String.join(" ", heard.subList(cut, heard.size()));
        });
    }

    private Stream<String> packed(List<Utterance> all) {
        List<float[]> windows = new ArrayList<>();
        for (Utterance utterance : all) {
            boolean fits = !windows.isEmpty()
                    && windows.get(windows.size() - 1).length + utterance.samples().length <= whisper.windowSamples();
            windows.add(joined(fits ? windows.remove(windows.size() - 1) : new float[0], utterance.samples()));
        }
        return windows.stream().map(window -> text(window, ""));
    }

    private String text(float[] samples, String previous) {
        return whisper.transcribe(samples, previous, MOST_TOKENS).stream()
                .findFirst()
                .map(Hypothesis::text)
                .orElse("");
    }

    private static int errors(Utterance utterance, List<String> heard) {
        return WordErrors.between(words(utterance.written()), heard).errors();
    }

    private static List<String> words(String written) {
        return ScoringText.words(WhisperPeers.spoken(written));
    }

    private static float[] joined(float[] one, float[] other) {
        float[] both = Arrays.copyOf(one, one.length + other.length);
        System.arraycopy(other, 0, both, one.length, other.length);
        return both;
    }
}
