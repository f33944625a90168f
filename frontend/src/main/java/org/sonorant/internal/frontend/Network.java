package org.sonorant.internal.frontend;

import java.util.List;

/**
 * A small causal network that turns spliced cepstra into the values of its narrow last layer (tandem features). A
 * matrix is an array with one row for each input.
 *
 * @param stride how many spectra make one frame
 */
public record Network(int stride, float[][] stem, float[] stemBias, List<Block> blocks, float[][] bottleneck) {
    /** Keeps the scaling of a vector of zeros finite. */
    public static final float LEAST_POWER = 1e-5f;

    private static final int LONGEST_STRIDE = 16;

    /**
     * A factored time-delay layer. It scales its input to unit power, widens it, filters each wide value over time,
     * squares what is positive, narrows the result and adds that to its input.
     *
     * @param taps a row of weights for each age of the wide values, the newest first
     * @param waits whether it adds to the input of the frame before, and so looks one frame ahead
     */
    public record Block(float[][] widening, float[][] taps, float[] bias, float[][] narrowing, boolean waits) {}

    public Network {
        blocks = List.copyOf(blocks);
        int width = stemBias.length;
        boolean fits = 1 <= stride && stride <= LONGEST_STRIDE && hasColumns(stem, width);
        for (Block block : blocks) {
            int wide = block.bias().length;
            fits &= block.widening().length == width && hasColumns(block.widening(), wide);
            fits &= block.taps().length > 1 && hasColumns(block.taps(), wide);
            fits &= block.narrowing().length == wide && hasColumns(block.narrowing(), width);
        }
        if (!fits || bottleneck.length != width || !hasColumns(bottleneck, bottleneck[0].length)) {
            throw new IllegalArgumentException("the network's layers do not fit each other");
        }
    }

    public int inputs() {
        return stem.length;
    }

    public int outputs() {
        return bottleneck[0].length;
    }

    /** Returns by how many frames an output lags the input that it describes. */
    public int delayFrames() {
        return (int) blocks.stream().filter(Block::waits).count();
    }

    /** Returns how many earlier inputs an output depends on. */
    public int memoryFrames() {
        return blocks.stream().mapToInt(block -> block.taps().length - 1).sum();
    }

    public long weightCount() {
        long width = stemBias.length;
        return (inputs() + 1 + outputs()) * width
                + blocks.stream()
                        .mapToLong(block -> (2 * width + block.taps().length + 1) * block.bias().length)
                        .sum();
    }

    private static boolean hasColumns(float[][] matrix, int columns) {
        boolean fits = matrix.length > 0 && columns > 0;
        for (float[] row : matrix) {
            fits &= row.length == columns;
        }
        return fits;
    }
}
