package org.sonorant.internal.training.recipe;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonorant.internal.frontend.CmnSettings;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.OnlineCmn;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.corpus.FrameStore;
import org.sonorant.internal.training.corpus.FrameStore.Entry;
import org.sonorant.internal.training.estimation.Projections;

/** The clips that can be used, with their words, their log mel spectra, and their cepstra from a cold start. */
final class TrainingData implements Closeable {
    private static final SpectrumSettings SPECTRUM = SpectrumSettings.WIDE_BAND;
    private static final int CEPSTRA = 16;
    private static final int CONTEXT_FRAMES = 4;
    private static final int DIFFERENCED_CEPSTRA = 13;
    private static final double PRIOR_HOURS = 1;
    private static final int PRIOR_ROUNDS = 5;

    /** A usable clip. {@code index} is its row in the manifest, and {@code number} its place among the usable ones. */
    record Example(int index, int number, Clip clip, int spectra) {
        List<String> words() {
            return ScoringText.words(clip.text());
        }
    }

    private final List<Example> examples = new ArrayList<>();
    private final FrameStore spectra;
    private final FrontEnd firstFrontEnd;
    private final FrameStore cepstra;
    private final TrainingLog log;
    private final BitSet reported = new BitSet();

    TrainingData(List<Clip> clips, Lexicon lexicon, Checkpoints checkpoints, TrainingLog log) throws IOException {
        this.log = log;
        spectra = new FrameStore(checkpoints.next(
                "spectra",
                SPECTRUM + describeFiles(clips.stream().map(Clip::audio).toList())));
        try {
            spectra.fill(
                    clips.size(),
                    index -> analyse(clips.get(index)),
                    done -> log.progress(String.format(Locale.ROOT, "read %,d of %,d clips", done, clips.size())));
            choose(clips, lexicon);
            checkpoints.dependOn(describeExamples(lexicon));
            Projection differences = Projections.differences(CEPSTRA, CONTEXT_FRAMES, DIFFERENCED_CEPSTRA);
            firstFrontEnd =
                    new FrontEnd(SPECTRUM, CmnSettings.withPrior(prior()), CEPSTRA, CONTEXT_FRAMES, differences);
            cepstra = new FrameStore(checkpoints.next("cepstra", ""));
            cepstra.fill(examples.size(), this::normalise, done -> {});
        } catch (IOException | RuntimeException e) {
            spectra.close();
            throw e;
        }
    }

    /** Returns a front end whose projection takes differences. */
    FrontEnd firstFrontEnd() {
        return firstFrontEnd;
    }

    float[] spectra(Example example) {
        return spectra.read(example.index());
    }

    float[] cepstra(Example example) {
        return cepstra.read(example.number());
    }

    /** Returns what a projection takes, for each frame. */
    float[] spliced(Example example) {
        return ClipFeatures.spliced(cepstra(example), CEPSTRA, CONTEXT_FRAMES);
    }

    float[] features(Example example, FrontEnd frontEnd) {
        return ClipFeatures.project(spliced(example), frontEnd.projection());
    }

    double hours() {
        return examples.stream().mapToDouble(Example::spectra).sum() / SPECTRUM.framesPerSecond() / 3600;
    }

    /** Returns about so many hours of clips, spread evenly over the manifest, or all. */
    List<Example> sample(double hours) {
        double share = Math.min(1, hours / hours());
        return IntStream.range(0, examples.size())
                .filter(index -> Math.ceil((index + 1) * share) > Math.ceil(index * share))
                .mapToObj(examples::get)
                .toList();
    }

    /** Reports a clip that a step can't use, unless an earlier step has. */
    void reportOnce(Example example, String reason) {
        if (!reported.get(example.number())) {
            reported.set(example.number());
            log.skipped(example.clip().id(), reason);
        }
    }

    @Override
    public void close() throws IOException {
        try (cepstra) {
            spectra.close();
        }
    }

    private Entry normalise(int number) {
        return Entry.of(ClipFeatures.cepstra(spectra(examples.get(number)), firstFrontEnd));
    }

    private Entry analyse(Clip clip) {
        try {
            float[] values = ClipFeatures.spectra(clip.audio(), SPECTRUM);
            return values.length == 0 ? Entry.failed("its audio is shorter than a frame") : Entry.of(values);
        } catch (IOException e) {
            return Entry.failed(String.valueOf(e.getMessage()));
        }
    }

    private void choose(List<Clip> clips, Lexicon lexicon) throws IOException {
        long spoken = 0;
        long unlisted = 0;
        for (int index = 0; index < clips.size(); index++) {
            Clip clip = clips.get(index);
            List<String> words = ScoringText.words(clip.text());
            long unknown = words.stream()
                    .filter(word -> lexicon.pronunciations(word).isEmpty())
                    .count();
            if (!spectra.problem(index).isEmpty()) {
                log.skipped(clip.id(), spectra.problem(index));
            } else if (words.isEmpty()) {
                log.skipped(clip.id(), "it has no transcript");
            } else if (2 * unknown > words.size()) {
                log.skipped(clip.id(), "most of its words are not in the lexicon");
            } else {
                examples.add(new Example(index, examples.size(), clip, spectra.valueCount(index) / SPECTRUM.bands()));
                spoken += words.size();
                unlisted += unknown;
            }
        }
        if (examples.isEmpty()) {
            throw new IOException("no clip of the manifest can be used; mend the causes that are listed above");
        }
        log.progress(String.format(
                Locale.ROOT,
                "%,d clips, %.2f hours, %,d words; %,d are not in the lexicon and count as unknown speech",
                examples.size(),
                hours(),
                spoken,
                unlisted));
    }

    /** Finds the prior that the running means end up at on average, when they start from it. */
    private float[] prior() {
        List<Example> sample = sample(PRIOR_HOURS);
        float[] prior = new float[SPECTRUM.bands()];
        for (int round = 0; round < PRIOR_ROUNDS; round++) {
            CmnSettings settings = CmnSettings.withPrior(prior);
            float[] average = new float[prior.length];
            Batches.mapInOrder(
                    sample,
                    example -> {
                        OnlineCmn normaliser = new OnlineCmn(settings, CEPSTRA);
                        ClipFeatures.cepstra(spectra(example), SPECTRUM.bands(), normaliser, CEPSTRA);
                        return normaliser.mean();
                    },
                    (example, mean) -> {
                        for (int band = 0; band < average.length; band++) {
                            average[band] += mean[band] / sample.size();
                        }
                    });
            prior = average;
        }
        return prior;
    }

    /** Returns a text that changes when one of the files does. */
    private static String describeFiles(List<Path> files) {
        return files.stream()
                .map(path -> {
                    File file = path.toAbsolutePath().normalize().toFile();
                    return file + " " + file.length() + " " + file.lastModified()
                            + (file.canRead() ? "" : " unreadable");
                })
                .collect(Collectors.joining("\n"));
    }

    private String describeExamples(Lexicon lexicon) {
        String pronunciations = examples.stream()
                .flatMap(example -> example.words().stream())
                .distinct()
                .flatMap(word -> lexicon.pronunciations(word).stream())
                .map(Arrays::toString)
                .collect(Collectors.joining());
        return examples.stream()
                        .map(example -> example.index() + " " + example.words())
                        .toList()
                        .toString()
                + lexicon.phones()
                + pronunciations;
    }
}
