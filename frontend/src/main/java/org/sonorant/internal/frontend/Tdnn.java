package org.sonorant.internal.frontend;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sonorant.internal.neural.SparseLinear;

/**
 * A small time-delay neural network (TDNN) that turns spliced cepstra into the values of its narrow last layer (tandem features). A
 * matrix is an array with one row for each input.
 */
public final class Tdnn implements Encoder {
    private static final int LONGEST_STRIDE = 16;

    /**
     * A factored time-delay layer. It applies RMSNorm, widens the result, filters each wide value over time,
     * squares what is positive, narrows the result and adds that to its input.
     *
     * @param taps a row of weights for each age of the wide values, the newest first
     * @param waits whether it adds to the input of the frame before, and so looks one frame ahead
     */
    public record Block(float[][] widening, float[][] taps, float[] bias, float[][] narrowing, boolean waits) {}

    /** The matrices as decoding uses them. */
    record Layers(
            SparseLinear stem, List<SparseLinear> widenings, List<SparseLinear> narrowings, SparseLinear bottleneck) {}

    private final int stride;
    private final float[][] stem;
    private final float[] stemBias;
    private final List<Block> blocks;
    private final float[][] bottleneck;
    private final Layers layers;

    /** Makes a network that takes a frame every {@code stride} spectra. */
    public Tdnn(int stride, float[][] stem, float[] stemBias, List<Block> blocks, float[][] bottleneck) {
        this.stride = stride;
        this.stem = stem;
        this.stemBias = stemBias;
        this.blocks = List.copyOf(blocks);
        this.bottleneck = bottleneck;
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
        layers = new Layers(
                new SparseLinear(stem),
                blocks.stream().map(block -> new SparseLinear(block.widening())).toList(),
                blocks.stream()
                        .map(block -> new SparseLinear(block.narrowing()))
                        .toList(),
                new SparseLinear(bottleneck));
    }

    @Override
    public int stride() {
        return stride;
    }

    public float[] stemBias() {
        return stemBias;
    }

    public List<Block> blocks() {
        return blocks;
    }

    @Override
    public int inputs() {
        return stem.length;
    }

    @Override
    public int outputs() {
        return bottleneck[0].length;
    }

    @Override
    public int chunkFrames() {
        return 1;
    }

    @Override
    public int fingerprint() {
        return Arrays.deepHashCode(stem);
    }

    @Override
    public String describe() {
        return String.format(Locale.ROOT, "TDNN, %d blocks, %,d weights", blocks.size(), weightCount());
    }

    @Override
    public EncoderStream newStream() {
        return new TdnnStream(this);
    }

    @Override
    public int delayFrames() {
        return (int) blocks.stream().filter(Block::waits).count();
    }

    /** Returns how many earlier inputs an output depends on. */
    public int memoryFrames() {
        return blocks.stream().mapToInt(block -> block.taps().length - 1).sum();
    }

    private long weightCount() {
        long width = stemBias.length;
        return (inputs() + 1 + outputs()) * width
                + blocks.stream()
                        .mapToLong(block -> (2 * width + block.taps().length + 1) * block.bias().length)
                        .sum();
    }

    Layers layers() {
        return layers;
    }

    private static boolean hasColumns(float[][] matrix, int columns) {
        boolean fits = matrix.length > 0 && columns > 0;
        for (float[] row : matrix) {
            fits &= row.length == columns;
        }
        return fits;
    }
}
