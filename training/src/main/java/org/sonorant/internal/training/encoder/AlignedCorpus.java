package org.sonorant.internal.training.encoder;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.Aligner;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.format.AtomicFile;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.recipe.TrainingLog;

/** Writes clips as raw samples, with the tied states that a model aligns them to. Unknown words go by their spelling. */
public record AlignedCorpus(Acoustics model, Dictionary dictionary, TrainingLog log) {
    private static final int CLIPS_PER_REPORT = 1000;
    private static final int FRAME_SAMPLES = 480;

    private record Outcome(float[] samples, Optional<Alignment> alignment, String problem) {}

    public static AlignedCorpus of(ModelFiles files, TrainingLog log) throws IOException {
        Acoustics model = files.acoustics(files.acousticNames().get(0));
        if (model.tying().statesPerPhone() != 1
                || model.frontEnd().spectrum().sampleRate() != SpectrumSettings.WHISPER.sampleRate()
                || model.frontEnd().frameSamples() != FRAME_SAMPLES) {
            throw new IOException("the aligning model needs frames of 30 ms; train it with --features network");
        }
        return new AlignedCorpus(model, Dictionary.of(files), log);
    }

    /** Writes {@code noise.s16}, {@code speech.s16}, {@code states.tsv} and, last, {@code clips.tsv}. */
    public void write(List<Clip> clips, List<Path> noises, Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve("clips.tsv"));
        writeNoise(noises, folder);
        writeSpeech(clips, folder);
    }

    private void writeSpeech(List<Clip> clips, Path folder) throws IOException {
        StringBuilder table = new StringBuilder("id\tsamples\tstates\tframes\tstarts_word\n");
        try (OutputStream audio = open(folder.resolve("speech.s16"))) {
            for (int from = 0; from < clips.size(); from += CLIPS_PER_REPORT) {
                int to = Math.min(clips.size(), from + CLIPS_PER_REPORT);
                Batches.mapInOrder(clips.subList(from, to), this::align, (clip, outcome) -> {
                    if (outcome.alignment().isEmpty()) {
                        log.skipped(clip.id(), outcome.problem());
                    } else {
                        append(outcome.samples(), audio);
                        table.append(row(clip, outcome));
                    }
                });
                log.progress(String.format(Locale.ROOT, "aligned %,d of %,d clips", to, clips.size()));
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        writeText(folder.resolve("states.tsv"), states());
        writeText(folder.resolve("clips.tsv"), table.toString());
    }

    private void writeNoise(List<Path> files, Path folder) throws IOException {
        try (OutputStream audio = open(folder.resolve("noise.s16"))) {
            for (Path file : files) {
                audio.write(pcm(ClipFeatures.samples(file, sampleRate())));
            }
        }
    }

    private Outcome align(Clip clip) {
        try {
            float[] samples = ClipFeatures.samples(clip.audio(), sampleRate());
            float[] features = ClipFeatures.streamed(samples, model.frontEnd());
            Aligner aligner = new Aligner(
                    ScoringText.words(clip.text()), dictionary::pronunciationsOnce, model.tying(), model.acoustic());
            return new Outcome(
                    samples,
                    features.length == 0 ? Optional.empty() : aligner.align(features),
                    "its audio does not fit its transcript");
        } catch (IOException e) {
            return new Outcome(new float[0], Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    private String row(Clip clip, Outcome outcome) {
        List<Alignment.Segment> segments = outcome.alignment().orElseThrow().segments();
        return String.join(
                        "\t",
                        clip.id(),
                        Integer.toString(outcome.samples().length),
                        joined(segments.stream().mapToInt(s -> s.context().tiedState(model.tying()))),
                        joined(segments.stream().mapToInt(Alignment.Segment::frames)),
                        joined(segments.stream().mapToInt(s -> startsWord(s.context()) ? 1 : 0)))
                + "\n";
    }

    private static boolean startsWord(Alignment.Context context) {
        return context.position() == WordPosition.FIRST || context.position() == WordPosition.ALONE;
    }

    /** With one state a phone, a state's tree is its phone. */
    private String states() {
        return Arrays.stream(model.tying().treeOfStates())
                .mapToObj(dictionary.lexicon().phones()::get)
                .collect(Collectors.joining("\n", "phone\n", "\n"));
    }

    private int sampleRate() {
        return model.frontEnd().spectrum().sampleRate();
    }

    private static String joined(IntStream values) {
        return values.mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    private static OutputStream open(Path file) throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(file));
    }

    private static void append(float[] samples, OutputStream out) {
        try {
            out.write(pcm(samples));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] pcm(float[] samples) {
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        for (float sample : samples) {
            bytes.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sample * 32768))));
        }
        return bytes.array();
    }

    private static void writeText(Path file, String text) throws IOException {
        AtomicFile.write(file, text.getBytes(StandardCharsets.UTF_8));
    }
}
