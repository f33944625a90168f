package org.sonorant.internal.training.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonorant.internal.frontend.Tdnn;
import org.sonorant.internal.neural.Matrix;

/**
 * A {@link Tdnn} in flat matrices, with the layer that scores states from its bottleneck. Gradients and the
 * optimiser's averages have the same form.
 */
record Weights(Matrix stem, Matrix stemBias, List<Block> blocks, Matrix bottleneck, Matrix output, Matrix outputBias) {
    record Block(Matrix widening, Matrix taps, Matrix bias, Matrix narrowing, boolean waits) {}

    /** The narrowing matrices start at zero, so that a deep network starts as a shallow one. */
    static Weights random(TdnnShape shape, int inputs, int states, SplittableRandom random) {
        return new Weights(
                normal(inputs, shape.width(), 1, random),
                normal(1, shape.width(), 0.3, random),
                IntStream.range(0, shape.blocks())
                        .mapToObj(block -> new Block(
                                normal(shape.width(), shape.wide(), 1, random),
                                normal(shape.taps(), shape.wide(), 1, random),
                                new Matrix(1, shape.wide()),
                                new Matrix(shape.wide(), shape.width()),
                                shape.waits(block)))
                        .toList(),
                normal(shape.width(), shape.bottleneck(), 1, random),
                normal(shape.bottleneck(), states, 0.3, random),
                new Matrix(1, states));
    }

    Tdnn toNetwork(int stride) {
        return new Tdnn(
                stride,
                rows(stem),
                stemBias.values().clone(),
                blocks.stream()
                        .map(block -> new Tdnn.Block(
                                rows(block.widening()),
                                rows(block.taps()),
                                block.bias().values().clone(),
                                rows(block.narrowing()),
                                block.waits()))
                        .toList(),
                rows(bottleneck));
    }

    Weights zeros() {
        UnaryOperator<Matrix> zero = matrix -> new Matrix(matrix.rows(), matrix.columns());
        return new Weights(
                zero.apply(stem),
                zero.apply(stemBias),
                blocks.stream()
                        .map(block -> new Block(
                                zero.apply(block.widening()),
                                zero.apply(block.taps()),
                                zero.apply(block.bias()),
                                zero.apply(block.narrowing()),
                                block.waits()))
                        .toList(),
                zero.apply(bottleneck),
                zero.apply(output),
                zero.apply(outputBias));
    }

    /** Returns the matrices that map one layer's values to the next layer's. */
    List<Matrix> mixing() {
        List<Matrix> matrices = new ArrayList<>(List.of(stem, bottleneck));
        blocks.forEach(block -> matrices.addAll(List.of(block.widening(), block.narrowing())));
        return matrices;
    }

    /** Returns {@link #mixing} and then all other matrices. */
    List<Matrix> all() {
        List<Matrix> matrices = mixing();
        matrices.addAll(List.of(stemBias, output, outputBias));
        blocks.forEach(block -> matrices.addAll(List.of(block.taps(), block.bias())));
        return matrices;
    }

    private static Matrix normal(int rows, int columns, double gain, SplittableRandom random) {
        Matrix matrix = new Matrix(rows, columns);
        for (int i = 0; i < matrix.size(); i++) {
            matrix.values()[i] = (float) (random.nextGaussian() * gain / Math.sqrt(rows));
        }
        return matrix;
    }

    private static float[][] rows(Matrix matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToObj(row ->
                        Arrays.copyOfRange(matrix.values(), row * matrix.columns(), (row + 1) * matrix.columns()))
                .toArray(float[][]::new);
    }
}
