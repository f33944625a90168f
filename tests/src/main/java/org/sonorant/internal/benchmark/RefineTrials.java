package org.sonorant.internal.benchmark;

import static org.sonorant.internal.benchmark.Markdown.cells;
import static org.sonorant.internal.benchmark.Markdown.header;
import static org.sonorant.internal.benchmark.Markdown.percent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.sonorant.FinalResult;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.Revision;
import org.sonorant.Word;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ClipScore;
import org.sonorant.internal.scoring.Evaluation;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.scoring.WordErrors;

/** The measurements of {@link RefineBenchmark} that go through the public API. Each prints a table. */
record RefineTrials(Recognizer first, Recognizer both, WhisperPeers peers, Path scratch) {
    private static final int RATE = Degradation.WIDE_RATE;
    private static final double[] CONFIDENCE_BOUNDS = {0, 0.5, 0.8, 0.95, 1.01};
    private static final int MUSIC_SECONDS = 120;

    void accuracy(List<SpeechSet> sets) throws IOException, InterruptedException {
        header("set", "clips", "words", "finals", "revisions", "`transformers`, whole clips", "finals kept");
        List<ClipScore> all = new ArrayList<>();
        for (SpeechSet set : sets) {
            Evaluation run =
                    Evaluation.run(both, set.clips(), Runtime.getRuntime().availableProcessors(), all::add);
            cells(
                    "`" + set.name() + "`",
                    set.clips().size(),
                    run.errors().referenceWords(),
                    percent(run.firstPassErrors().rate()),
                    percent(run.errors().rate()),
                    peers.python().isEmpty() ? "" : percent(peerErrors(set)),
                    run.clips().stream()
                            .flatMap(clip -> clip.revisions().stream())
                            .reduce(
                                    new Share(0, 0),
                                    (share, revision) -> share.plus(revision.outcome() == Revision.Outcome.KEPT),
                                    (one, other) -> one));
        }
        System.out.println();
        calibration(all);
    }

    /** Returns the first clips of a set end to end, as one raw file that reads like a book. */
    SpeechSet joined(SpeechSet set, int seconds) throws IOException {
        Path file = Files.createTempFile(scratch, "long", ".raw");
        List<String> said = new ArrayList<>();
        for (Iterator<Clip> clips = set.clips().iterator();
                clips.hasNext() && Files.size(file) < (long) seconds * Speech.BYTES_A_SECOND; ) {
            Clip clip = clips.next();
            Files.write(file, Files.readAllBytes(Pcm.convert(clip.audio(), scratch)), StandardOpenOption.APPEND);
            said.add(clip.text());
        }
        return new SpeechSet("long", List.of(new Clip("long", "", file, String.join(" ", said))));
    }

    void cost(SpeechSet whole) throws IOException, InterruptedException {
        Path file = whole.clips().get(0).audio();
        header("a file of " + Files.size(file) / Speech.BYTES_A_SECOND + " s", "CPU seconds, once loaded", "WER");
        Passes passes = new Passes();
        byte[] bytes = Files.readAllBytes(file);
        double start = processSeconds();
        try (RecognitionStream stream = both.newStream("long", passes)) {
            stream.accept(bytes, 0, bytes.length);
        }
        costRow(
                "the first pass",
                processSeconds() - start - passes.revisingSeconds,
                whole,
                Hearing.text(passes.finals));
        costRow("the second pass", passes.revisingSeconds, whole, Hearing.text(passes.revised));
        for (WhisperPeers.Peer peer : peers.python().isEmpty() ? List.<WhisperPeers.Peer>of() : WhisperPeers.ALL) {
            WhisperPeers.Result result = peers.run(peer, List.of(file));
            costRow(peer.label(), result.cpuSeconds(), whole, result.texts().get(0));
        }
    }

    void memory(String model, SpeechSet whole) throws IOException, InterruptedException {
        Path file = whole.clips().get(0).audio();
        double megabytes = Footprint.peakMegabytes(new ProcessBuilder(Launcher.PLAIN.command(List.of(
                "transcribe", "--model", model, "--refine", peers.model(), "--raw", Speech.FORMAT, file.toString()))));
        System.out.printf(Locale.ROOT, "`transcribe --refine` peaks at %.0f MB resident.%n", megabytes);
    }

    void silence(Path noises, Duration length, SpeechSet an4, int every) throws IOException, InterruptedException {
        header("audio", "finals", "revisions");
        LongStreams.AfterNoise noise = LongStreams.of(both).afterNoise(noises, length);
        cells(
                "words in " + length.toMinutes() + " minutes of silence, hum and noise",
                noise.strays().size(),
                noise.revisedStrays().size());
        Passes passes = new Passes();
        try (RecognitionStream stream = both.newStream("music", passes)) {
            stream.accept(music(), 0, MUSIC_SECONDS * RATE);
        }
        cells("words in " + MUSIC_SECONDS + " s of synthetic music", words(passes.finals), words(passes.revised));
        cells(
                "words in telephone tones",
                new HardCases(first, scratch).wordsInTones().size(),
                new HardCases(both, scratch).wordsInTones().size());
        SpeechSet answers = new SpeechSet(
                        "answers",
                        an4.clips().stream()
                                .filter(clip -> !clip.text().contains(" "))
                                .toList())
                .every(every);
        Evaluation run = Evaluation.run(both, answers.clips(), 1, clip -> {});
        cells(
                "WER on " + answers.clips().size() + " one-word answers of AN4",
                percent(run.firstPassErrors().rate()),
                percent(run.errors().rate()));
    }

    private static void calibration(List<ClipScore> clips) {
        header("a revised word's confidence", "its mean", "words that are right");
        for (int bin = 1; bin < CONFIDENCE_BOUNDS.length; bin++) {
            Share right = new Share(0, 0);
            double sum = 0;
            for (ClipScore clip : clips) {
                List<Word> words = clip.revisions().stream()
                        .flatMap(revision -> revision.words().stream())
                        .toList();
                BitSet correct = WordErrors.rightWords(
                        ScoringText.words(clip.clip().text()),
                        words.stream().map(Word::text).toList());
                for (int i = 0; i < words.size(); i++) {
                    double confidence = words.get(i).confidence();
                    if (CONFIDENCE_BOUNDS[bin - 1] <= confidence && confidence < CONFIDENCE_BOUNDS[bin]) {
                        right = right.plus(correct.get(i));
                        sum += confidence;
                    }
                }
            }
            cells("from " + CONFIDENCE_BOUNDS[bin - 1], percent(sum / right.whole()), right);
        }
    }

    private double peerErrors(SpeechSet set) throws IOException, InterruptedException {
        List<Path> files = new ArrayList<>();
        for (Clip clip : set.clips()) {
            files.add(Pcm.convert(clip.audio(), scratch));
        }
        return set.errors(peers.run(WhisperPeers.TRANSFORMERS, files).texts()).rate();
    }

    private static void costRow(String label, double seconds, SpeechSet whole, String text) {
        cells(
                label,
                Markdown.tenths(seconds),
                percent(whole.errors(List.of(text)).rate()));
    }

    /** Parakeet works on several threads. */
    private static double processSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }

    private static int words(List<FinalResult> results) {
        return results.stream().mapToInt(result -> result.words().size()).sum();
    }

    /** A plucked melody in the range of a voice, with vibrato, over a bass and a drum. */
    private static float[] music() {
        int[] scale = {0, 2, 4, 5, 7, 9, 11, 12};
        Random random = new Random(1);
        float[] samples = new float[MUSIC_SECONDS * RATE];
        for (int start = 0, length; start < samples.length; start += length) {
            length = (1 + random.nextInt(3)) * RATE / 5;
            double melody = 196 * Math.pow(2, scale[random.nextInt(scale.length)] / 12.0);
            double bass = 98 * Math.pow(2, scale[start / (2 * RATE) * 3 % 7] / 12.0);
            for (int i = 0; i < Math.min(length, samples.length - start); i++) {
                double time = (double) i / RATE;
                double turns = melody * (time + 0.0003 * Math.sin(2 * Math.PI * 5.5 * time));
                double sound = 0.4 * random.nextGaussian() * Math.exp(-40 * time);
                for (int harmonic = 1; harmonic <= 10; harmonic++) {
                    sound += Math.exp(-harmonic * time) * Math.sin(2 * Math.PI * harmonic * turns) / harmonic
                            + Math.sin(2 * Math.PI * harmonic * bass * time) / (2 * harmonic * harmonic);
                }
                samples[start + i] = (float) (0.15 * sound);
            }
        }
        return samples;
    }

    /** Keeps the results of both passes, and times the second. */
    private static final class Passes implements RecognitionListener {
        final List<FinalResult> finals = new ArrayList<>();
        final List<FinalResult> revised = new ArrayList<>();
        double revisingSeconds;

        @Override
        public void onPendingRevision(PendingRevision pending) {
            double start = processSeconds();
            finals.add(pending.result());
            revised.add(pending.revise().asFinal());
            revisingSeconds += processSeconds() - start;
        }
    }
}
