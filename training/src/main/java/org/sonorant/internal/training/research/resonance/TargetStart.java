package org.sonorant.internal.training.research.resonance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Belief;
import org.sonorant.internal.research.resonance.PhoneMatrices;
import org.sonorant.internal.research.resonance.Regime;
import org.sonorant.internal.research.resonance.TargetModel;
import org.sonorant.internal.training.corpus.ClipFeatures;

/**
 * Stands in for the first E step. The rough resonances count as seen. Tokens lean towards a component by the height of
 * their upper resonances, which follows the speaker, and frames towards a map by that of the first.
 */
final class TargetStart {
    private static final int SIZE = Resonances.COUNT;
    private static final double GUESS_VARIANCE = 0.25;
    private static final double LEANING = 0.8;
    private static final int MOST_SAMPLES = 5000;

    private final TargetDynamics shape;
    private final StateTying tying;
    private final List<List<float[]>> samples;
    private final List<double[]> tokenHeights;
    private final List<double[]> frameHeights;

    TargetStart(TargetDynamics shape, StateTying tying, List<Walk> walks) {
        this.shape = shape;
        this.tying = tying;
        samples = Stream.<List<float[]>>generate(ArrayList::new)
                .limit(tying.phoneCount())
                .toList();
        List<DoubleStream.Builder> heights =
                Stream.generate(DoubleStream::builder).limit(tying.phoneCount()).toList();
        for (Walk walk : walks) {
            for (Token token : walk.tokens()) {
                heights.get(token.phone()).add(height(token, walk));
                int middle = SIZE * (token.firstFrame() + token.frames() / 2);
                samples.get(token.phone()).add(Arrays.copyOfRange(walk.resonances(), middle, middle + SIZE));
            }
        }
        tokenHeights =
                heights.stream().map(own -> own.build().sorted().toArray()).toList();
        frameHeights = samples.stream()
                .map(own -> own.stream().mapToDouble(point -> point[0]).sorted().toArray())
                .toList();
    }

    /** Returns a model whose hidden state has no effect yet, and which scores as its outline does. */
    TargetModel blank(Fahmm outline) {
        List<PhoneMatrices> phones = samples.stream()
                .map(own -> Bases.start(
                        shape.map(),
                        ClipFeatures.joined(own.subList(0, Math.min(own.size(), MOST_SAMPLES)), SIZE),
                        SIZE))
                .map(basis -> new PhoneMatrices(
                        basis,
                        Collections.nCopies(shape.components(), new float[SIZE * SIZE]),
                        Collections.nCopies(
                                shape.components(),
                                Collections.nCopies(shape.maps(), new float[outline.dimension() * basis.units()]))))
                .toList();
        Mixture neutral = Mixture.standard(SIZE);
        int[] trees = tying.treeOfStates();
        int steps = tying.statesPerPhone();
        return new TargetModel(
                outline,
                phones,
                IntStream.range(0, trees.length)
                        .mapToObj(state -> {
                            Mixture own = outline.gaussianOf(state);
                            Mixture noise = new Mixture(new float[] {1f / shape.maps()}, own.means(), own.variances());
                            Regime regime = new Regime(
                                    1f / shape.components(),
                                    neutral,
                                    neutral,
                                    Collections.nCopies(shape.maps(), noise));
                            return new TargetModel.State(
                                    trees[state] / steps,
                                    trees[state] % steps == 0,
                                    Collections.nCopies(shape.components(), regime));
                        })
                        .toList());
    }

    List<Strand> strands(Walk walk) {
        DMatrixRMaj doubt = CommonOps_DDRM.identity(SIZE);
        CommonOps_DDRM.scale(GUESS_VARIANCE, doubt);
        List<Strand> strands = new ArrayList<>();
        for (Token token : walk.tokens()) {
            Belief[] beliefs = new Belief[token.frames() + 1];
            Arrays.setAll(
                    beliefs,
                    i -> new Belief(
                            Matrices.column(walk.resonances(), SIZE * Math.max(0, token.firstFrame() + i - 1), SIZE),
                            doubt));
            DMatrixRMaj[] withPrevious = new DMatrixRMaj[token.frames()];
            Arrays.fill(withPrevious, new DMatrixRMaj(SIZE, SIZE));
            double[][] mapShares = new double[token.frames()][];
            Arrays.setAll(
                    mapShares,
                    i -> leaning(beliefs[i + 1].mean().get(0), frameHeights.get(token.phone()), shape.maps()));
            double[] weights = leaning(height(token, walk), tokenHeights.get(token.phone()), shape.components());
            for (int component = 0; component < weights.length; component++) {
                strands.add(new Strand(token, component, weights[component], beliefs, withPrevious, mapShares, 0));
            }
        }
        return strands;
    }

    private static double height(Token token, Walk walk) {
        return IntStream.range(token.firstFrame(), token.firstFrame() + token.frames())
                .mapToDouble(frame -> walk.resonances()[SIZE * frame + 1] + walk.resonances()[SIZE * frame + 2])
                .average()
                .orElse(0);
    }

    /** Gives most weight to the choice whose share of the sorted values holds this one. */
    private static double[] leaning(double value, double[] sorted, int choices) {
        int found = Arrays.binarySearch(sorted, value);
        long rank = found < 0 ? ~found : found;
        double[] weights = new double[choices];
        Arrays.fill(weights, (1 - LEANING) / choices);
        weights[(int) (rank * choices / (sorted.length + 1))] += LEANING;
        return weights;
    }
}
