package org.sonorant.internal.frontend;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.neural.ChunkedAttention;
import org.sonorant.internal.neural.LayerNorm;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.RelativeHeads;
import org.sonorant.internal.neural.TransformerLayer;

/**
 * Whisper's encoder, made to stream. Its inputs are five spectra of {@link QuantisedLogMel}.
 *
 * @param leftContext how many frames before its chunk a frame attends to, in each layer
 * @param conv1 a convolution over three spectra, as a matrix
 * @param conv2 one over the three results, with a stride of three
 * @param position is added to every frame, in place of Whisper's absolute positions
 */
public record Transformer(
        int chunkFrames,
        int leftContext,
        Linear conv1,
        Linear conv2,
        float[] position,
        List<Block> blocks,
        LayerNorm norm,
        Linear bottleneck)
        implements Encoder {
    static final int TAPS = 3;

    /** A layer with what its attention needs in a stream. */
    public record Block(TransformerLayer layer, RelativeHeads heads) {}

    public Transformer {
        blocks = List.copyOf(blocks);
        int width = position.length;
        boolean fits = conv1.inputs() % TAPS == 0 && conv1.outputs() == width;
        fits &= conv2.inputs() == TAPS * width && conv2.outputs() == width;
        fits &= !blocks.isEmpty() && norm.width() == width && bottleneck.inputs() == width;
        for (Block block : blocks) {
            fits &= block.layer().width() == width && block.heads().width() == width;
        }
        if (!allows(blocks, leftContext, chunkFrames)) {
            throw new IllegalArgumentException("the encoder was not trained for chunks of " + chunkFrames + " frames");
        }
        if (!fits) {
            throw new IllegalArgumentException("the encoder's layers do not fit each other");
        }
    }

    @Override
    public int inputs() {
        return (2 * TAPS - 1) * bands();
    }

    @Override
    public int outputs() {
        return bottleneck.outputs();
    }

    @Override
    public int stride() {
        return TAPS;
    }

    @Override
    public int delayFrames() {
        return 0;
    }

    @Override
    public Encoder quicker() {
        return inChunksOf(chunkFrames / 2).orElse(this);
    }

    @Override
    public Encoder moreAccurate() {
        return inChunksOf(2 * chunkFrames).orElse(this);
    }

    @Override
    public Stream<Encoder> variants() {
        return IntStream.iterate(1, frames -> frames + 1)
                .mapToObj(this::inChunksOf)
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream);
    }

    /** The buffers for a chunk add about a third to the KV cache. */
    @Override
    public long streamBytes() {
        return blocks.size() * ChunkedAttention.bytes(width(), leftContext, chunkFrames) * 4 / 3;
    }

    @Override
    public int fingerprint() {
        return 31 * Arrays.hashCode(bottleneck.weights().lines()) + chunkFrames;
    }

    @Override
    public String describe() {
        long weights = conv1.weightCount()
                + conv2.weightCount()
                + bottleneck.weightCount()
                + blocks.stream()
                        .mapToLong(block -> block.layer().weightCount())
                        .sum();
        return String.format(
                Locale.ROOT,
                "transformer, %d layers, %,d weights, chunks of %d frames",
                blocks.size(),
                weights,
                chunkFrames);
    }

    @Override
    public EncoderStream newStream() {
        return new TransformerStream(this);
    }

    private static boolean allows(List<Block> blocks, int leftContext, int chunk) {
        return chunk > 0
                && leftContext > 0
                && blocks.stream().allMatch(block -> block.heads().covers(leftContext, chunk));
    }

    /** Returns the same weights with so many outputs at once, if they were trained for that. */
    Optional<Transformer> inChunksOf(int frames) {
        return allows(blocks, leftContext, frames) ? Optional.of(with(frames, bottleneck)) : Optional.empty();
    }

    Transformer with(int chunk, Linear lastLayer) {
        return new Transformer(chunk, leftContext, conv1, conv2, position, blocks, norm, lastLayer);
    }

    int width() {
        return position.length;
    }

    int bands() {
        return conv1.inputs() / TAPS;
    }

    /** Returns how many frames, in whole chunks, the outputs of a chunk depend on. */
    int memoryFrames() {
        return (blocks.size() * ((leftContext + chunkFrames - 1) / chunkFrames) + 1) * chunkFrames;
    }
}
