package org.sonorant.internal.neural;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * NVIDIA's FastConformer (Rekesh and others, 2023). As published it hears a whole utterance. With an adapter it
 * streams: a frame attends to its chunk and a fixed number of frames before, and its convolution ends with the chunk. The
 * result for a frame depends neither on how many chunks are encoded at once nor on the number of threads.
 */
public final class FastConformer {
    public static final int SPECTRA_PER_FRAME = 8;
    /** A frame also reads so many spectra before its own. */
    public static final int SPECTRA_BEFORE = Subsampling.SPECTRA_READ - SPECTRA_PER_FRAME;

    static final String POSITION_KEY = "position_key";
    private static final String PREFIX = "conformer.";
    private static final String DOWN = ".down";

    /** How much of the network runs, and on what window of its own frames. A whole utterance must fit one chunk. */
    public record Shape(int bands, int heads, int layers, int leftContext, int chunk) {}

    /** What one stream keeps of earlier chunks. */
    public static final class Cache {
        final List<ConformerLayer.Cache> layers;
        private boolean isAtStart = true;

        private Cache(List<ConformerLayer.Cache> layers) {
            this.layers = layers;
        }

        public void reset() {
            layers.forEach(ConformerLayer.Cache::reset);
            isAtStart = true;
        }
    }

    /** One stream's frames, and where they lie among those of a batch. */
    public record Member(Cache cache, int place, int count) {}

    /** Scratch space, which keeps nothing between calls. */
    public record Buffers(
            float[][] residuals,
            float[][] narrow,
            float[][] wide,
            float[][] lowRank,
            float[][] update,
            Subsampling.Planes planes,
            Workspace room) {}

    /** Hears the output of each layer, counted from 1. */
    public interface LayerSink {
        void accept(int layer, float[][] outputs);
    }

    private final Subsampling subsampling;
    private final List<ConformerLayer> layers;

    /**
     * Joins the small tensors, and any LoRA among them, to the pretrained matrices.
     *
     * @param pretrained gives each of the {@link #pretrainedNames}, on several threads
     */
    public FastConformer(NamedTensors adapter, Function<String, QuantisedMatrix> pretrained, Shape shape) {
        subsampling = new Subsampling(adapter, pretrained, PREFIX, shape.bands);
        float[][] sinusoids = TransformerXlHeads.sinusoids(
                shape.leftContext, shape.chunk, adapter.values(PREFIX + "embed.bias").length);
        layers = IntStream.range(0, shape.layers)
                .parallel()
                .mapToObj(layer -> new ConformerLayer(adapter, pretrained, prefixOf(layer), shape, sinusoids))
                .toList();
    }

    /** Returns the names of the pretrained matrices that the first layers of an adapter need. */
    public static List<String> pretrainedNames(NamedTensors adapter, int layers) {
        List<String> names = new ArrayList<>(adaptedNames(adapter, layers));
        IntStream.range(0, layers).forEach(layer -> names.add(prefixOf(layer) + POSITION_KEY));
        return names;
    }

    /** Returns how many pretrained weights the first layers multiply each frame with. Each takes a byte. */
    public static long pretrainedWeights(NamedTensors adapter, int layers) {
        return adaptedNames(adapter, layers).stream()
                .mapToLong(name -> (long) adapter.matrix(name + DOWN).rows()
                        * adapter.matrix(name + ".up").columns())
                .sum();
    }

    public int width() {
        return layers.get(0).width();
    }

    public Cache newCache() {
        return new Cache(layers.stream().map(ConformerLayer::newCache).toList());
    }

    /** Makes room for so many frames at once, and for the caller's own layers of up to some size. */
    public Buffers newBuffers(int frames, int size) {
        int widest = Math.max(size, Math.max(subsampling.widest(), layers.get(0).widest()));
        return new Buffers(
                new float[frames][width()],
                new float[frames][width()],
                new float[frames][widest],
                new float[frames][subsampling.rank()],
                new float[frames][width()],
                subsampling.newPlanes(),
                new Workspace(frames, widest));
    }

    /**
     * Puts a stream's next {@code count} frames, which are whole chunks, into a batch from a place on.
     *
     * @param spectra starts {@link #SPECTRA_BEFORE} before them; at a stream's start those are not read
     */
    public Member admit(float[][] spectra, int count, Cache cache, int place, Buffers buffers) {
        subsampling.convolve(spectra, cache.isAtStart, 0, count, buffers, place);
        cache.isAtStart = false;
        return new Member(cache, place, count);
    }

    /** Encodes a batch, whose members lie end to end. */
    public void encode(List<Member> members, Buffers buffers, LayerSink sink) {
        int count = members.stream().mapToInt(Member::count).sum();
        subsampling.embed(count, buffers);
        for (int layer = 0; layer < layers.size(); layer++) {
            layers.get(layer).apply(count, members, layer, buffers);
            sink.accept(layer + 1, buffers.residuals);
        }
    }

    /**
     * Encodes a whole utterance, and leaves the last layer's outputs in the blocks' residual streams.
     *
     * @param spectra starts with {@link #SPECTRA_BEFORE} that are not read
     */
    public void encode(float[][] spectra, FrameBlocks blocks) {
        blocks.forEach((first, count, buffers) -> {
            subsampling.convolve(spectra, true, first, count, buffers, 0);
            subsampling.embed(count, buffers);
        });
        layers.forEach(layer -> layer.apply(blocks));
    }

    private static List<String> adaptedNames(NamedTensors adapter, int layers) {
        return adapter.matrices().keySet().stream()
                .filter(name -> name.endsWith(DOWN))
                .filter(name -> name.startsWith(PREFIX + "embed")
                        || IntStream.range(0, layers).anyMatch(layer -> name.startsWith(prefixOf(layer))))
                .map(name -> name.substring(0, name.length() - DOWN.length()))
                .toList();
    }

    private static String prefixOf(int layer) {
        return PREFIX + "layers." + layer + ".";
    }
}
