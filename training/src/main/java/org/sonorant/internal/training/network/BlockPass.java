package org.sonorant.internal.training.network;

import static org.sonorant.internal.neural.Gemm.KERNEL;

import java.util.Arrays;
import org.sonorant.internal.neural.Gemm;
import org.sonorant.internal.neural.Matrix;
import org.sonorant.internal.neural.RmsNorm;
import org.sonorant.internal.training.network.Weights.Block;

/**
 * One block over the frames of some clips, forwards and backwards. {@code ages} gives each frame's place in its clip,
 * so that nothing passes from one clip to the next.
 */
final class BlockPass {
    /** The buffers that the blocks use in turn. */
    static final class Shared {
        final Gemm multiplier = new Gemm();
        private Matrix narrow;
        private Matrix active;
        private Matrix wide;

        Shared(int narrowWidth, int wideWidth) {
            narrow = new Matrix(0, narrowWidth);
            active = new Matrix(0, wideWidth);
            wide = new Matrix(0, wideWidth);
        }
    }

    private final Block weights;
    private final Shared shared;
    private final RmsNorm power;
    private Matrix widened;
    private Matrix filtered;

    BlockPass(Block weights, Shared shared) {
        this.weights = weights;
        this.shared = shared;
        power = new RmsNorm(weights.widening().rows());
        widened = new Matrix(0, weights.bias().columns());
        filtered = new Matrix(0, weights.bias().columns());
    }

    /** Turns the block's input into its output. */
    void forward(Matrix trunk, int[] ages) {
        int wide = widened.columns();
        widened = widened.cleared(ages.length);
        shared.multiplier.addProduct(power.forward(trunk), weights.widening(), widened);
        filtered = filtered.filled(ages.length, weights.bias());
        for (int frame = 0; frame < ages.length; frame++) {
            for (int tap = 0; tap < tapsAt(ages[frame]); tap++) {
                int past = (frame - tap) * wide;
                KERNEL.addProducts(
                        weights.taps().values(),
                        tap * wide,
                        widened.values(),
                        past,
                        filtered.values(),
                        frame * wide,
                        wide);
            }
        }
        if (weights.waits()) {
            delay(trunk, ages);
        }
        shared.multiplier.addProduct(activate(), weights.narrowing(), trunk);
    }

    /** Turns the gradient by the block's output into that by its input, and adds to the gradient by its weights. */
    void backward(Matrix byTrunk, int[] ages, Block gradient) {
        shared.multiplier.addProduct(activate().transposed(), byTrunk, gradient.narrowing());
        Matrix byFiltered = shared.active.cleared(ages.length);
        shared.multiplier.addProduct(byTrunk, weights.narrowing().transposed(), byFiltered);
        float[] values = filtered.values();
        float[] slopes = byFiltered.values();
        for (int i = 0, end = filtered.size(); i < end; i++) {
            slopes[i] *= values[i] + Math.abs(values[i]);
        }
        byFiltered.addRowsTo(gradient.bias());
        Matrix byWidened = filterBackward(byFiltered, ages, gradient.taps());
        shared.multiplier.addProduct(power.scaled().transposed(), byWidened, gradient.widening());
        shared.narrow = shared.narrow.cleared(ages.length);
        shared.multiplier.addProduct(byWidened, weights.widening().transposed(), shared.narrow);
        if (weights.waits()) {
            undoDelay(byTrunk, ages);
        }
        power.addBackward(shared.narrow, byTrunk);
    }

    /** This is cheaper to repeat than to keep. */
    private Matrix activate() {
        shared.active = shared.active.resized(filtered.rows());
        float[] from = filtered.values();
        float[] to = shared.active.values();
        for (int i = 0, end = filtered.size(); i < end; i++) {
            to[i] = from[i] * (0.5f * (from[i] + Math.abs(from[i])));
        }
        return shared.active;
    }

    private Matrix filterBackward(Matrix byFiltered, int[] ages, Matrix byTaps) {
        int wide = widened.columns();
        shared.wide = shared.wide.cleared(ages.length);
        float[] slopes = byFiltered.values();
        for (int frame = 0; frame < ages.length; frame++) {
            for (int tap = 0; tap < tapsAt(ages[frame]); tap++) {
                int past = (frame - tap) * wide;
                KERNEL.addProducts(slopes, frame * wide, widened.values(), past, byTaps.values(), tap * wide, wide);
                KERNEL.addProducts(
                        slopes, frame * wide, weights.taps().values(), tap * wide, shared.wide.values(), past, wide);
            }
        }
        return shared.wide;
    }

    private int tapsAt(int age) {
        return Math.min(weights.taps().rows(), age + 1);
    }

    private static void delay(Matrix trunk, int[] ages) {
        System.arraycopy(trunk.values(), 0, trunk.values(), trunk.columns(), trunk.size() - trunk.columns());
        clearFirstFrames(trunk, ages);
    }

    private static void undoDelay(Matrix byTrunk, int[] ages) {
        clearFirstFrames(byTrunk, ages);
        int kept = byTrunk.size() - byTrunk.columns();
        System.arraycopy(byTrunk.values(), byTrunk.columns(), byTrunk.values(), 0, kept);
        Arrays.fill(byTrunk.values(), kept, byTrunk.size(), 0);
    }

    private static void clearFirstFrames(Matrix matrix, int[] ages) {
        for (int frame = 0; frame < ages.length; frame++) {
            if (ages[frame] == 0) {
                Arrays.fill(matrix.values(), frame * matrix.columns(), (frame + 1) * matrix.columns(), 0);
            }
        }
    }
}
