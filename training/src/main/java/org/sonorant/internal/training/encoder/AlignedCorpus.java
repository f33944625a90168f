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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.Aligner;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.format.AtomicFile;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.recipe.TrainingLog;

/**
 * Writes clips as raw samples, with the tied states that a model aligns them to. Unknown words go by their spelling. A
 * model with one state a phone keeps its states, and for any other, whole phones are tied.
 */
public record AlignedCorpus(Acoustics model, Dictionary dictionary, TrainingLog log) {
    private static final int CLIPS_PER_REPORT = 1000;
    private static final int FRAME_SAMPLES = 480;
    private static final String TYING = "states.bin";
    private static final FileFormat TYING_FORMAT = new FileFormat("TIED", 1);

    private record Outcome(float[] samples, float[] features, Optional<Alignment> alignment, String problem) {}

    private record Row(String id, int samples, Alignment alignment) {}

    public static AlignedCorpus of(ModelFiles files, TrainingLog log) throws IOException {
        Acoustics model = files.acoustics(files.acousticNames().get(0));
        if (model.frontEnd().spectrum().sampleRate() != SpectrumSettings.WHISPER.sampleRate()
                || FRAME_SAMPLES % model.frontEnd().frameSamples() != 0) {
            throw new IOException("the aligning model needs frames of 10 or 30 ms at 16 kHz; train one");
        }
        return new AlignedCorpus(model, Dictionary.of(files), log);
    }

    /** Returns the tied states of a corpus that has been written. */
    public static StateTying tyingOf(Path folder) throws IOException {
        if (!Files.isRegularFile(folder.resolve(TYING))) {
            throw new IOException(folder + ": has no " + TYING + "; name a folder that encoder prepare wrote");
        }
        return TYING_FORMAT.read(folder.resolve(TYING), StateTying::readFrom);
    }

    /** Writes {@code noise.s16}, {@code speech.s16}, the states and, last, {@code clips.tsv}. */
    public void write(List<Clip> clips, List<Path> noises, Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve("clips.tsv"));
        writeNoise(noises, folder);
        writeSpeech(clips, folder);
    }

    private void writeSpeech(List<Clip> clips, Path folder) throws IOException {
        Optional<WholePhones> phones =
                model.tying().statesPerPhone() == 1 ? Optional.empty() : Optional.of(new WholePhones(model));
        int stride = FRAME_SAMPLES / model.frontEnd().frameSamples();
        List<Row> rows = new ArrayList<>();
        try (OutputStream audio = open(folder.resolve("speech.s16"))) {
            for (int from = 0; from < clips.size(); from += CLIPS_PER_REPORT) {
                int to = Math.min(clips.size(), from + CLIPS_PER_REPORT);
                Batches.mapInOrder(clips.subList(from, to), this::align, (clip, outcome) -> {
                    if (outcome.alignment().isEmpty()) {
                        log.skipped(clip.id(), outcome.problem());
                    } else {
                        append(outcome.samples(), audio);
                        Alignment alignment = outcome.alignment().get();
                        phones.ifPresent(trees -> trees.add(alignment, outcome.features()));
                        rows.add(new Row(
                                clip.id(), outcome.samples().length, WholePhones.inFramesOf(stride, alignment)));
                    }
                });
                log.progress(String.format(Locale.ROOT, "aligned %,d of %,d clips", to, clips.size()));
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        if (rows.isEmpty()) {
            throw new IOException("no clip can be used; mend the causes that are listed above");
        }
        StateTying tying = phones.map(WholePhones::tie).orElse(model.tying());
        TYING_FORMAT.write(folder.resolve(TYING), tying::writeTo);
        writeText(folder.resolve("states.tsv"), states(tying));
        StringBuilder table = new StringBuilder("id\tsamples\tstates\tframes\tstarts_word\n");
        rows.forEach(row -> table.append(line(row, tying)));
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
                    features,
                    features.length == 0 ? Optional.empty() : aligner.align(features),
                    "its audio does not fit its transcript");
        } catch (IOException e) {
            return new Outcome(new float[0], new float[0], Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    private static String line(Row row, StateTying tying) {
        List<Alignment.Segment> segments = row.alignment().segments();
        return String.join(
                        "\t",
                        row.id(),
                        Integer.toString(row.samples()),
                        joined(segments.stream().mapToInt(s -> s.context().tiedState(tying))),
                        joined(segments.stream().mapToInt(Alignment.Segment::frames)),
                        joined(segments.stream().mapToInt(s -> startsWord(s.context()) ? 1 : 0)))
                + "\n";
    }

    private static boolean startsWord(Alignment.Context context) {
        return context.position() == WordPosition.FIRST || context.position() == WordPosition.ALONE;
    }

    /** With one state a phone, a state's tree is its phone. */
    private String states(StateTying tying) {
        return Arrays.stream(tying.treeOfStates())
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
