package org.sonorant.internal.frontend;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonorant.internal.neural.ChunkedAttention;
import org.sonorant.internal.neural.FastConformer;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.NamedTensors;

/** All that the large encoder has learned beside its head: what makes Parakeet stream, and what joins the two. */
record Adapter(NamedTensors tensors) {
    /** In 240 ms the head has so many frames, and Parakeet {@link #PARAKEET_FRAMES}. */
    static final int HEAD_FRAMES = 8;

    static final int PARAKEET_FRAMES = 3;

    /** Returns the layers, counted from 1, whose outputs the head hears. */
    int[] tapped() {
        return numbers("tapped");
    }

    int layers() {
        return tapped()[tapped().length - 1];
    }

    /** Returns the delays, above none, that have a bottleneck of their own. */
    int[] delays() {
        return numbers("delays");
    }

    /** Returns the CTC head, which hears the last layer, if there is one and that layer runs. */
    Optional<Linear> ctcHead(LargeEncoder.Variant variant) {
        boolean runs = tensors.floats().containsKey("ctc.pieces") && variant.layers() == layers();
        return runs ? Optional.of(tensors.linear("ctc")) : Optional.empty();
    }

    /** Returns the head's pieces, which are stored as the characters of a line each. */
    List<String> pieces() {
        int[] characters = numbers("ctc.pieces");
        return new String(characters, 0, characters.length).lines().toList();
    }

    int width() {
        return tensors.values("conformer.embed.bias").length;
    }

    FastConformer.Shape shape(LargeEncoder.Variant variant) {
        return new FastConformer.Shape(
                tensors.values("mean").length,
                numbers("heads")[0],
                variant.layers(),
                numbers("window")[0],
                parakeetFrames(variant.chunkFrames()));
    }

    /** Returns about what Parakeet keeps for one stream. Its convolutions add a twelfth to its attention. */
    long cacheBytes(LargeEncoder.Variant variant) {
        FastConformer.Shape shape = shape(variant);
        return shape.layers() * ChunkedAttention.bytes(width(), shape.leftContext(), shape.chunk()) * 13 / 12;
    }

    static int parakeetFrames(int headFrames) {
        return headFrames / HEAD_FRAMES * PARAKEET_FRAMES;
    }

    private int[] numbers(String name) {
        float[] values = tensors.values(name);
        return IntStream.range(0, values.length).map(i -> (int) values[i]).toArray();
    }
}
