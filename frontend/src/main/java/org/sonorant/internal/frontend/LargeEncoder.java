package org.sonorant.internal.frontend;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.neural.FastConformer;
import org.sonorant.internal.neural.NamedTensors;

/**
 * A {@link Transformer}, its head, that also hears the layers of NVIDIA's Parakeet, which an adapter makes stream. Parakeet
 * is loaded when it is first needed, so a model can be described and tuned without it.
 */
public final class LargeEncoder implements Encoder {
    // The search graph, the adapter and the first streams take this share of what all of Parakeet does.
    private static final double HEAP_BESIDE_PARAKEET = 0.4;
    // What a stream keeps of the CTC head's last seconds.
    private static final long LABEL_BYTES = 1 << 19;

    /**
     * One of the ways to run it that it was trained for.
     *
     * @param layers how many of Parakeet's run
     * @param delayFrames an output describes the frame so many before the newest, and so has heard more
     */
    public record Variant(int chunkFrames, int layers, int delayFrames) {}

    private final Transformer head;
    private final Adapter adapter;
    private final Pretrained parakeet;
    private final Pretrained.Store store;
    private final Variant variant;
    private @Nullable LargeNetwork network;

    /** Makes the usual variant: the head's chunks, all layers and the shorter delay. */
    public LargeEncoder(Transformer head, NamedTensors adapter, Pretrained parakeet, Pretrained.Store store) {
        this(head, new Adapter(adapter), parakeet, store, usual(head, new Adapter(adapter)));
    }

    private LargeEncoder(
            Transformer head, Adapter adapter, Pretrained parakeet, Pretrained.Store store, Variant variant) {
        this.head = head;
        this.adapter = adapter;
        this.parakeet = parakeet;
        this.store = store;
        this.variant = variant;
        int chunk = variant.chunkFrames;
        if (chunk % Adapter.HEAD_FRAMES != 0 || head.inChunksOf(chunk).isEmpty()) {
            throw new IllegalArgumentException("the encoder was not trained for chunks of " + chunk + " frames");
        }
    }

    public Transformer head() {
        return head;
    }

    public NamedTensors adapter() {
        return adapter.tensors();
    }

    public Pretrained parakeet() {
        return parakeet;
    }

    /** Returns the names of the matrices of Parakeet that it needs. */
    public List<String> pretrainedNames() {
        return FastConformer.pretrainedNames(adapter(), variant.layers);
    }

    public LargeEncoder as(Variant other) {
        return new LargeEncoder(head, adapter, parakeet, store, other);
    }

    @Override
    public int inputs() {
        return head.inputs();
    }

    @Override
    public int outputs() {
        return head.outputs();
    }

    @Override
    public int stride() {
        return head.stride();
    }

    @Override
    public int delayFrames() {
        return variant.delayFrames;
    }

    @Override
    public boolean padsItsEnd() {
        return true;
    }

    @Override
    public int chunkFrames() {
        return variant.chunkFrames;
    }

    @Override
    public int batchFrames() {
        return EncoderStream.Pass.MOST_FRAMES;
    }

    /** Half the layers halve the work and the memory, and without a delay words come sooner. */
    @Override
    public Encoder quicker() {
        return as(new Variant(head.chunkFrames(), adapter.layers() / 2, 0));
    }

    /** Longer chunks save errors. The longer delay saves none. */
    @Override
    public Encoder moreAccurate() {
        Variant usual = usual(head, adapter);
        int chunk = head.moreAccurate().chunkFrames();
        return as(new Variant(chunk, usual.layers, usual.delayFrames));
    }

    @Override
    public Stream<Encoder> variants() {
        return Stream.of(quicker(), as(usual(head, adapter)), moreAccurate());
    }

    @Override
    public int fingerprint() {
        return Objects.hash(head.fingerprint(), variant.chunkFrames, variant.layers, variant.delayFrames);
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "%s, %d layers, %,d weights, adapted; then a %s",
                parakeet.name(),
                variant.layers,
                FastConformer.pretrainedWeights(adapter(), variant.layers),
                head.describe());
    }

    @Override
    public List<String> pieces() {
        return adapter.ctcHead(variant).isPresent() ? adapter.pieces() : List.of();
    }

    @Override
    public long streamBytes() {
        return head.streamBytes() + adapter.cacheBytes(variant) + (pieces().isEmpty() ? 0 : LABEL_BYTES);
    }

    /** Throws unless this JVM's heap can hold it. */
    public void requireHeap() throws IOException {
        long needed = FastConformer.pretrainedWeights(adapter(), variant.layers)
                + (long) (HEAP_BESIDE_PARAKEET * FastConformer.pretrainedWeights(adapter(), adapter.layers()));
        Pretrained.requireHeap(parakeet.name(), needed, "english");
    }

    @Override
    public void load() throws IOException {
        network();
    }

    @Override
    public EncoderStream newStream() {
        try {
            return new LargeStream(network());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Variant usual(Transformer head, Adapter adapter) {
        return new Variant(head.chunkFrames(), adapter.layers(), adapter.delays()[0]);
    }

    private synchronized LargeNetwork network() throws IOException {
        if (network == null) {
            requireHeap();
            network = LargeNetwork.load(head, adapter, store.open(parakeet), variant);
        }
        return network;
    }
}
