package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.HdrHistogram.Histogram;
import org.sonorant.Mode;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.alignment.AlignedWord;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.forced.WordAligner;
import org.sonorant.internal.latency.report.LineChart;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.scoring.WordErrors;

/** Errors, CPU time and delay of each contestant on the same clips. Each prints its rows as it runs. */
final class PeerRace {
    private static final int WARM_UP_SECONDS = 60;
    private static final double LIVE_STEP_SECONDS = 1;

    private record Row(String label, double errorPercent, double cpuShare, double delaySeconds) {}

    private record Contestant(String name, List<Row> rows) {}

    private final SpeechSet set;
    private final Path scratch;
    private final List<Path> rawFiles = new ArrayList<>();
    private final List<List<AlignedWord>> said = new ArrayList<>();
    private final List<Contestant> contestants = new ArrayList<>();
    private double baselineSeconds;

    PeerRace(SpeechSet set, Path scratch) throws IOException {
        this.set = set;
        this.scratch = scratch;
        WordAligner aligner = WordAligner.of(ModelFiles.english());
        for (Clip clip : set.clips()) {
            rawFiles.add(Pcm.convert(clip.audio(), scratch));
            try (AudioSource audio = AudioFiles.open(clip.audio())) {
                said.add(aligner.align(audio, ScoringText.words(clip.text())).orElse(List.of()));
            }
        }
        Markdown.header("`" + set.name() + "`", "WER", "CPU time, of PocketSphinx's", "word end to stable, p50 / p95");
    }

    /** Run it first, as the others' CPU times are divided by this one's. */
    void runPocketSphinx() throws IOException, InterruptedException {
        List<String> texts = new ArrayList<>();
        for (Clip clip : set.clips()) {
            PocketSphinx.Decoded decoded = PocketSphinx.DEBIAN.decode(clip.audio(), scratch);
            texts.add(decoded.transcript());
            baselineSeconds += decoded.cpuSeconds();
        }
        Markdown.cells(
                "`pocketsphinx_continuous`", Markdown.percent(set.errors(texts).rate()), 1, "marks none");
    }

    void runSonorant() throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Mode mode : Mode.values()) {
            Recognizer recognizer =
                    Recognizer.english(RecognizerOptions.defaults().withMode(mode));
            TimedTranscript.of(
                    recognizer, Speech.of(set, WARM_UP_SECONDS, scratch).samples());
            List<TimedTranscript> heard = new ArrayList<>();
            for (Path file : rawFiles) {
                heard.add(TimedTranscript.of(recognizer, Files.readAllBytes(file)));
            }
            rows.add(row("Sonorant", mode.name().toLowerCase(Locale.ROOT), heard));
        }
        contestants.add(new Contestant("Sonorant", rows));
    }

    void runWhisper(WhisperPeers whisper) throws IOException, InterruptedException {
        String name = whisper.model().substring(whisper.model().lastIndexOf('/') + 1);
        contestants.add(new Contestant(
                name,
                List.of(
                        row(name, "offline", whisper.timed(0, rawFiles)),
                        row(name, "live", whisper.timed(LIVE_STEP_SECONDS, rawFiles)))));
    }

    LineChart errorsAgainstCpu() {
        return plot("Errors against CPU time", "CPU time, of PocketSphinx's", Row::cpuShare);
    }

    LineChart errorsAgainstDelay() {
        return plot("Errors against delay", "word end to stable, median (s)", Row::delaySeconds);
    }

    private Row row(String name, String label, List<TimedTranscript> heard) {
        Histogram millis = new Histogram(3);
        for (int clip = 0; clip < heard.size(); clip++) {
            recordDelays(said.get(clip), heard.get(clip), millis);
        }
        double errors =
                set.errors(heard.stream().map(TimedTranscript::text).toList()).rate();
        double share = heard.stream().mapToDouble(TimedTranscript::cpuSeconds).sum() / baselineSeconds;
        long median = millis.getValueAtPercentile(50);
        Markdown.row(
                "%s, %s | %s | %.2f | %,d / %,d ms",
                name, label, Markdown.percent(errors), share, median, millis.getValueAtPercentile(95));
        return new Row(label, 100 * errors, share, median / 1000.0);
    }

    /** Only right words count, as a wrong one has no true end. */
    private static void recordDelays(List<AlignedWord> said, TimedTranscript heard, Histogram millis) {
        List<String> words = new ArrayList<>();
        List<Double> seconds = new ArrayList<>();
        for (TimedTranscript.Piece piece : heard.pieces()) {
            for (String word : ScoringText.words(piece.text())) {
                words.add(word);
                seconds.add(piece.seconds());
            }
        }
        int[] matches =
                WordErrors.matches(said.stream().map(word -> word.word().text()).toList(), words);
        for (int word = 0; word < matches.length; word++) {
            if (matches[word] >= 0) {
                double delay =
                        seconds.get(word) - said.get(matches[word]).word().endSeconds();
                millis.recordValue(Math.max(0, Math.round(1000 * delay)));
            }
        }
    }

    private LineChart plot(String title, String across, ToDoubleFunction<Row> x) {
        List<LineChart.Line> lines = new ArrayList<>();
        for (Contestant contestant : contestants) {
            lines.add(new LineChart.Line(
                    contestant.name(),
                    contestant.rows().stream()
                            .map(row -> new LineChart.Point(x.applyAsDouble(row), row.errorPercent(), row.label()))
                            .toList()));
        }
        return LineChart.of(title, across, "WER (%)", lines);
    }
}
