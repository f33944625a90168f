package org.sonorant.internal.frontend;

import static org.sonorant.internal.frontend.Adapter.HEAD_FRAMES;
import static org.sonorant.internal.frontend.Adapter.PARAKEET_FRAMES;
import static org.sonorant.internal.neural.FastConformer.SPECTRA_BEFORE;
import static org.sonorant.internal.neural.FastConformer.SPECTRA_PER_FRAME;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import org.sonorant.internal.neural.FastConformer;
import org.sonorant.internal.neural.LayerNorm;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.NamedTensors;

/** One variant of the large encoder with all its weights, which its streams share. */
final class LargeNetwork {
    /** Parakeet reads its weights once for up to so many of the head's frames. */
    static final int BATCH_FRAMES = 128;

    /** Room for a batch. A stream holds one only while it is encoded. */
    private record Scratch(float[][] spectra, FastConformer.Buffers conformer, float[][] tapped) {}

    private final Transformer head;
    private final int delayFrames;
    private final FastConformer conformer;
    private final float[] mean;
    private final float[] deviation;
    private final LayerNorm tapNorm;
    private final Map<Integer, Linear> tapOfLayer = new HashMap<>();
    private final float[][] upsampling;
    private final float[][] phase;
    private final Queue<Scratch> spare = new ConcurrentLinkedQueue<>();

    private LargeNetwork(Transformer head, Adapter adapter, FastConformer conformer, LargeEncoder.Variant variant) {
        NamedTensors tensors = adapter.tensors();
        delayFrames = variant.delayFrames();
        this.head = head.with(
                variant.chunkFrames(), delayFrames == 0 ? head.bottleneck() : tensors.linear("delayed." + delayFrames));
        this.conformer = conformer;
        mean = tensors.values("mean");
        deviation = tensors.values("deviation");
        tapNorm = LayerNorm.plain(conformer.width());
        int[] tapped = adapter.tapped();
        for (int tap = 0; tap < tapped.length; tap++) {
            tapOfLayer.put(tapped[tap], tensors.linear("taps." + tap));
        }
        upsampling = tensors.rows("upsampling", head.width());
        phase = tensors.rows("phase", head.width());
    }

    static LargeNetwork load(
            Transformer head, Adapter adapter, Pretrained.Matrices parakeet, LargeEncoder.Variant variant)
            throws IOException {
        try {
            FastConformer conformer = new FastConformer(
                    adapter.tensors(),
                    name -> {
                        try {
                            return parakeet.get(name);
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    },
                    adapter.shape(variant));
            return new LargeNetwork(head, adapter, conformer, variant);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (IllegalArgumentException e) {
            throw new IOException("the model's adapter is damaged (" + e.getMessage() + "); build the model again", e);
        }
    }

    Transformer head() {
        return head;
    }

    int delayFrames() {
        return delayFrames;
    }

    FastConformer.Cache newCache() {
        return conformer.newCache();
    }

    /**
     * Encodes up to a batch of frames, which are whole chunks.
     *
     * @param chunkIsDone hears each chunk's first frame, while {@code pass} has its outputs
     */
    void encode(
            RecentSpectra recent,
            int first,
            int count,
            FastConformer.Cache cache,
            TransformerPass pass,
            IntConsumer chunkIsDone) {
        Scratch taken = spare.poll();
        Scratch scratch = taken == null ? newScratch() : taken;
        int chunk = head.chunkFrames();
        normalise(recent, first, count, scratch.spectra);
        tapParakeet(Adapter.parakeetFrames(count), cache, scratch);
        for (int start = 0; start < count; start += chunk) {
            float[][] residuals = pass.embed(recent, first + start, chunk);
            for (int frame = 0; frame < chunk; frame++) {
                addUpsampled(scratch.tapped, start + frame, residuals[frame]);
            }
            pass.transform(chunk);
            chunkIsDone.accept(first + start);
        }
        spare.add(scratch);
    }

    /** A fixed mean and deviation stand in for Parakeet's CMVN, as a stream can't know its own. */
    private void normalise(RecentSpectra recent, int first, int count, float[][] spectra) {
        int skipped = first == 0 ? SPECTRA_BEFORE : 0;
        for (int row = skipped; row < SPECTRA_BEFORE + count * head.stride(); row++) {
            float[] spectrum = spectra[row];
            // A frame's own spectra start with its second.
            recent.read(first, 1 + row - SPECTRA_BEFORE, spectrum);
            for (int band = 0; band < spectrum.length; band++) {
                spectrum[band] = (spectrum[band] - mean[band]) / deviation[band];
            }
        }
    }

    /** Sums up what the tapped layers say of each of Parakeet's frames. */
    private void tapParakeet(int frames, FastConformer.Cache cache, Scratch scratch) {
        for (int frame = 0; frame < frames; frame++) {
            Arrays.fill(scratch.tapped[frame], 0);
        }
        FastConformer.Buffers buffers = scratch.conformer;
        conformer.encode(scratch.spectra, frames, cache, buffers, (layer, outputs) -> {
            Linear tap = tapOfLayer.get(layer);
            if (tap != null) {
                tapNorm.apply(outputs, frames, buffers.narrow());
                tap.addTo(buffers.narrow(), frames, scratch.tapped, buffers.room());
            }
        });
    }

    /** Each of the head's frames has its own mix of Parakeet's frames in the same 240 ms. */
    private void addUpsampled(float[][] tapped, int frame, float[] residual) {
        int place = frame % HEAD_FRAMES;
        for (int source = 0; source < PARAKEET_FRAMES; source++) {
            float[] values = tapped[Adapter.parakeetFrames(frame) + source];
            float[] weights = upsampling[place * PARAKEET_FRAMES + source];
            for (int i = 0; i < residual.length; i++) {
                residual[i] += weights[i] * values[i];
            }
        }
        for (int i = 0; i < residual.length; i++) {
            residual[i] += phase[place][i];
        }
    }

    private Scratch newScratch() {
        int frames = Adapter.parakeetFrames(BATCH_FRAMES);
        return new Scratch(
                new float[SPECTRA_BEFORE + frames * SPECTRA_PER_FRAME][mean.length],
                conformer.newBuffers(frames, head.width()),
                new float[frames][head.width()]);
    }
}
