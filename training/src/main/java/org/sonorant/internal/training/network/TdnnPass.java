package org.sonorant.internal.training.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonorant.internal.neural.Gemm;
import org.sonorant.internal.neural.Matrix;
import org.sonorant.internal.neural.RmsNorm;

/** A network over the frames of some clips at once, forwards and backwards. Use one for each thread. */
final class TdnnPass {
    private final Weights weights;
    private final Gemm multiplier;
    private final List<BlockPass> blocks;
    private final RmsNorm power;
    private Matrix inputs;
    private Matrix trunk;
    private Matrix bottleneck;
    private Matrix scores;
    private int[] ages = new int[0];

    TdnnPass(Weights weights) {
        this.weights = weights;
        int width = weights.stem().columns();
        int wide = weights.blocks().get(0).bias().columns();
        BlockPass.Shared shared = new BlockPass.Shared(width, wide);
        multiplier = shared.multiplier;
        blocks = weights.blocks().stream()
                .map(block -> new BlockPass(block, shared))
                .toList();
        power = new RmsNorm(width);
        inputs = new Matrix(0, weights.stem().rows());
        trunk = new Matrix(0, width);
        bottleneck = new Matrix(0, weights.bottleneck().columns());
        scores = new Matrix(0, weights.output().columns());
    }

    /** Returns the bottleneck's values for the frames of all clips in turn, until the next call. */
    Matrix forward(List<float[]> clips) {
        ages = clips.stream()
                .flatMapToInt(clip -> IntStream.range(0, clip.length / inputs.columns()))
                .toArray();
        inputs = inputs.resized(ages.length);
        int at = 0;
        for (float[] clip : clips) {
            System.arraycopy(clip, 0, inputs.values(), at, clip.length);
            at += clip.length;
        }
        trunk = trunk.filled(ages.length, weights.stemBias());
        multiplier.addProduct(inputs, weights.stem(), trunk);
        blocks.forEach(block -> block.forward(trunk, ages));
        bottleneck = bottleneck.cleared(ages.length);
        multiplier.addProduct(power.forward(trunk), weights.bottleneck(), bottleneck);
        return bottleneck;
    }

    Loss score(List<TrainingExample> examples) {
        forward(examples.stream().map(TrainingExample::inputs).toList());
        scores = scores.filled(ages.length, weights.outputBias());
        multiplier.addProduct(bottleneck, weights.output(), scores);
        return Loss.differentiate(
                scores,
                examples.stream()
                        .map(TrainingExample::targets)
                        .flatMapToInt(Arrays::stream)
                        .toArray());
    }

    /** Adds the gradient of the latest {@link #score}, once. Each buffer is reused for the gradient by its values. */
    void backward(Weights gradient) {
        scores.addRowsTo(gradient.outputBias());
        multiplier.addProduct(bottleneck.transposed(), scores, gradient.output());
        Matrix byBottleneck = bottleneck.cleared(ages.length);
        multiplier.addProduct(scores, weights.output().transposed(), byBottleneck);
        multiplier.addProduct(power.scaled().transposed(), byBottleneck, gradient.bottleneck());
        Matrix byScaled = new Matrix(ages.length, trunk.columns());
        multiplier.addProduct(byBottleneck, weights.bottleneck().transposed(), byScaled);
        Matrix byTrunk = trunk.cleared(ages.length);
        power.addBackward(byScaled, byTrunk);
        for (int i = blocks.size() - 1; i >= 0; i--) {
            blocks.get(i).backward(byTrunk, ages, gradient.blocks().get(i));
        }
        byTrunk.addRowsTo(gradient.stemBias());
        multiplier.addProduct(inputs.transposed(), byTrunk, gradient.stem());
    }
}
