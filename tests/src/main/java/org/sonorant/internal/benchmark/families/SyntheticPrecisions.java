package org.sonorant.internal.benchmark.families;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.acoustic.PathScore;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;
import org.sonorant.internal.acoustic.slds.Smoother;
import org.sonorant.internal.benchmark.Markdown;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.family.slds.Dynamics;
import org.sonorant.internal.training.family.slds.TrackedClip;
import org.sonorant.internal.training.research.precision.FactoredPrecision;
import org.sonorant.internal.training.research.precision.PrecisionEm;

/**
 * Table 1 of Frankel and King: 18 linear dynamic models give tokens of 4 to 30 frames, and models that are trained on
 * some classify others. Theirs were fitted to phones, and these are drawn at random.
 */
final class SyntheticPrecisions {
    private static final int CLASSES = 18;
    private static final int FEATURES = 13;
    private static final int FACTORS = 4;
    private static final int[] TRAINING_TOKENS = {36, 54, 72, 90, 180, 360, 900};
    private static final int TEST_TOKENS = 900;
    private static final int ITERATIONS = 6;
    private static final double LINK_DEVIATION = 0.5;
    private static final double OWN_LINK_DEVIATION = 0.05;
    private static final double CLASS_DEVIATION = 0.12;
    private static final double MEMORY = 0.7;

    /** One class: x = 0.7 x + w, and U (o - H x - v) is white noise. */
    private record Source(DMatrixRMaj loading, DMatrixRMaj mean, DMatrixRMaj colouring) {}

    private SyntheticPrecisions() {}

    static void print() {
        Markdown.header(
                "training tokens",
                "one true transform: diagonal",
                "tied",
                "full",
                "one for each class: diagonal",
                "tied",
                "full");
        for (int tokens : TRAINING_TOKENS) {
            Markdown.row("%d | %s | %s", tokens, accuracies(tokens, 0), accuracies(tokens, OWN_LINK_DEVIATION));
        }
    }

    private static String accuracies(int tokens, double ownDeviation) {
        SplittableRandom random = new SplittableRandom(0);
        DMatrixRMaj links = normal(FEATURES, FEATURES, LINK_DEVIATION, random);
        DMatrixRMaj loading = normal(FEATURES, FACTORS, 1, random);
        List<Source> sources = Stream.generate(() -> new Source(
                        near(loading, CLASS_DEVIATION, random),
                        normal(FEATURES, 1, CLASS_DEVIATION, random),
                        colouring(near(links, ownDeviation, random))))
                .limit(CLASSES)
                .toList();
        List<TrackedClip> test = tokens(sources, TEST_TOKENS, random);
        List<TrackedClip> training = tokens(sources, tokens, random);
        return Stream.of(FactoredPrecision.Form.DIAGONAL, FactoredPrecision.Form.TIED, FactoredPrecision.Form.FULL)
                .map(form -> String.format(Locale.ROOT, "%.1f%%", 100 * accuracy(train(training, form), test)))
                .collect(Collectors.joining(" | "));
    }

    private static AcousticModel train(List<TrackedClip> clips, FactoredPrecision.Form form) {
        Mixture factors = Mixture.standard(FACTORS);
        Slds start = new Slds(
                true,
                Collections.nCopies(CLASSES, Matrices.floats(normal(FEATURES, FACTORS, 0.3, new SplittableRandom(1)))),
                Collections.nCopies(CLASSES, new float[FACTORS * FACTORS]),
                IntStream.range(0, CLASSES)
                        .mapToObj(own -> new SldsState(factors, factors, Mixture.standard(FEATURES), own, 0.5f))
                        .toList());
        Dynamics dynamics = new Dynamics(true, 1, 0.95, true, Dynamics.Realignment.NONE, ITERATIONS);
        PrecisionEm em = new PrecisionEm(start, clips, new FactoredPrecision(dynamics, form, 1));
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            em.iterate();
        }
        return em.model();
    }

    private static double accuracy(AcousticModel model, List<TrackedClip> test) {
        return test.parallelStream()
                .mapToInt(clip -> {
                    PathFilter filter = model.newFilter(false);
                    int[] states = clip.track().states().clone();
                    double[] scores = new double[CLASSES];
                    Arrays.setAll(scores, guess -> {
                        Arrays.fill(states, guess);
                        return PathScore.of(
                                filter,
                                states,
                                clip.track().entering(),
                                clip.features().get());
                    });
                    return scores[clip.track().states()[0]]
                                    == DoubleStream.of(scores).max().orElseThrow()
                            ? 1
                            : 0;
                })
                .average()
                .orElseThrow();
    }

    private static List<TrackedClip> tokens(List<Source> sources, int count, SplittableRandom random) {
        return IntStream.range(0, count)
                .mapToObj(index -> token(sources.get(index % CLASSES), index % CLASSES, random))
                .toList();
    }

    private static TrackedClip token(Source source, int label, SplittableRandom random) {
        int[] states = new int[random.nextInt(4, 31)];
        Arrays.fill(states, label);
        List<float[]> frames = new ArrayList<>();
        DMatrixRMaj hidden = normal(FACTORS, 1, 1, random);
        while (frames.size() < states.length) {
            DMatrixRMaj frame = source.mean().copy();
            CommonOps_DDRM.multAdd(source.loading(), hidden, frame);
            CommonOps_DDRM.multAdd(source.colouring(), normal(FEATURES, 1, 1, random), frame);
            frames.add(Matrices.floats(frame));
            CommonOps_DDRM.scale(MEMORY, hidden);
            hidden = near(hidden, Math.sqrt(1 - MEMORY * MEMORY), random);
        }
        float[] features = ClipFeatures.joined(frames, FEATURES);
        boolean[] entering = new boolean[states.length];
        entering[0] = true;
        return new TrackedClip("", () -> features, new Smoother.Track(states, entering, new int[states.length]));
    }

    /** Returns the inverse of the unit upper triangle that has some links. */
    private static DMatrixRMaj colouring(DMatrixRMaj links) {
        DMatrixRMaj triangle = CommonOps_DDRM.identity(FEATURES);
        for (int row = 0; row < FEATURES; row++) {
            for (int column = row + 1; column < FEATURES; column++) {
                triangle.set(row, column, links.get(row, column));
            }
        }
        CommonOps_DDRM.invert(triangle);
        return triangle;
    }

    private static DMatrixRMaj near(DMatrixRMaj matrix, double deviation, SplittableRandom random) {
        return CommonOps_DDRM.add(matrix, normal(matrix.numRows, matrix.numCols, deviation, random), null);
    }

    private static DMatrixRMaj normal(int rows, int columns, double deviation, SplittableRandom random) {
        return new DMatrixRMaj(
                rows,
                columns,
                true,
                DoubleStream.generate(() -> deviation * random.nextGaussian())
                        .limit((long) rows * columns)
                        .toArray());
    }
}
