package org.sonorant.internal.training.confidence;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.RecognitionListener;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.acoustic.Cholesky;
import org.sonorant.internal.batch.OrderedJobs;
import org.sonorant.internal.batch.SourceFeatures;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.scoring.WordErrors;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.stream.FrameDecoder;

/** Fits a {@link Calibration} to recognised words that are known to be right or wrong, by Newton's method. */
public final class ConfidenceFit {
    public static final int LEAST_OF_EACH = 20;

    private static final int ITERATIONS = 20;
    // Keeps the weights finite where a feature never varies, or tells right from wrong without fail.
    private static final double RIDGE = 0.5;

    /** A recognised word. */
    public record Sample(float[] features, boolean right) {}

    private ConfidenceFit() {}

    /** Decodes clips, and judges each word by their transcripts. */
    public static List<Sample> collect(Engine engine, List<Clip> clips, int threads) throws InterruptedException {
        List<Sample> samples = new ArrayList<>();
        OrderedJobs.run(clips, threads, (clip, inOrder) -> {
            List<Sample> own = decode(engine, clip);
            inOrder.execute(() -> samples.addAll(own));
        });
        return samples;
    }

    /** Returns nothing if there are too few right or wrong words to learn from. */
    public static Optional<Calibration.Fitted> fit(List<Sample> samples) {
        long right = samples.stream().filter(Sample::right).count();
        if (Math.min(right, samples.size() - right) < LEAST_OF_EACH) {
            return Optional.empty();
        }
        DMatrixRMaj weights = new DMatrixRMaj(Calibration.FEATURES + 1, 1);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            improve(weights, samples);
        }
        float[] ofFeatures = new float[Calibration.FEATURES];
        for (int feature = 0; feature < ofFeatures.length; feature++) {
            ofFeatures[feature] = (float) weights.get(feature);
        }
        return Optional.of(new Calibration.Fitted((float) weights.get(Calibration.FEATURES), ofFeatures));
    }

    /** Returns the share of the entropy of being right that the confidence explains, as {@code sclite} reckons it. */
    public static double normalisedCrossEntropy(Calibration calibration, List<Sample> samples) {
        float share = (float) samples.stream().filter(Sample::right).count() / samples.size();
        return 1 - surprise(calibration, samples) / surprise(features -> share, samples);
    }

    private static double surprise(Calibration calibration, List<Sample> samples) {
        return samples.stream()
                .mapToDouble(sample -> {
                    double probability = calibration.probability(sample.features());
                    return -Math.log(sample.right() ? probability : 1 - probability);
                })
                .sum();
    }

    private static void improve(DMatrixRMaj weights, List<Sample> samples) {
        DMatrixRMaj slope = weights.copy();
        CommonOps_DDRM.scale(-RIDGE, slope);
        DMatrixRMaj curvature = CommonOps_DDRM.identity(weights.numRows);
        CommonOps_DDRM.scale(RIDGE, curvature);
        DMatrixRMaj inputs = weights.createLike();
        for (Sample sample : samples) {
            Arrays.setAll(inputs.data, feature -> feature < Calibration.FEATURES ? sample.features()[feature] : 1);
            double probability = Calibration.logistic(CommonOps_DDRM.dot(weights, inputs));
            CommonOps_DDRM.addEquals(slope, (sample.right() ? 1 : 0) - probability, inputs);
            CommonOps_DDRM.multAddTransB(probability * (1 - probability), inputs, inputs, curvature);
        }
        CommonOps_DDRM.multAdd(new Cholesky(curvature).inverse(), slope, weights);
    }

    private static List<Sample> decode(Engine engine, Clip clip) {
        List<float[]> features = new ArrayList<>();
        List<String> heard = new ArrayList<>();
        // A word that is taken for noise is judged and never heard, and the next one then takes its place.
        Calibration recorder = own -> {
            features.subList(heard.size(), features.size()).clear();
            features.add(own.clone());
            return 1;
        };
        FrameDecoder decoder = new Engine(engine.model().with(recorder), engine.task(), engine.options())
                .newFrameDecoder(
                        clip.id(),
                        RecognitionListener.ofWords(
                                word -> heard.add(String.join("", ScoringText.words(word.text())))));
        try (AudioSource audio = AudioFiles.open(clip.audio())) {
            decoder.endUtterance(SourceFeatures.stream(audio, engine.model().frontEnd(), Long.MAX_VALUE, decoder));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        BitSet right = WordErrors.rightWords(ScoringText.words(clip.text()), heard);
        return IntStream.range(0, heard.size())
                .mapToObj(word -> new Sample(features.get(word), right.get(word)))
                .toList();
    }
}
