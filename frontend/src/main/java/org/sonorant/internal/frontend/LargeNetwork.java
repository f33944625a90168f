package org.sonorant.internal.frontend;

import static org.sonorant.internal.frontend.Adapter.HEAD_FRAMES;
import static org.sonorant.internal.frontend.Adapter.PARAKEET_FRAMES;
import static org.sonorant.internal.neural.FastConformer.SPECTRA_BEFORE;
import static org.sonorant.internal.neural.FastConformer.SPECTRA_PER_FRAME;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import org.sonorant.internal.frontend.TransformerPass.Part;
import org.sonorant.internal.neural.FastConformer;
import org.sonorant.internal.neural.LayerNorm;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.NamedTensors;

/** One variant of the large encoder with all its weights, which its streams share. Any thread may use it as a pass. */
final class LargeNetwork implements EncoderStream.Pass {
    /** Room for so many of Parakeet's frames, and for what the tapped layers say of each. Only a running pass holds one. */
    private record Scratch(
            int frames, float[][] spectra, FastConformer.Buffers buffers, float[][] tapped, TransformerPass head) {}

    private final Transformer head;
    private final int delayFrames;
    private final FastConformer conformer;
    private final float[] mean;
    private final float[] deviation;
    private final LayerNorm tapNorm;
    private final Map<Integer, Linear> tapOfLayer = new HashMap<>();
    private final Optional<Linear> ctcHead;
    private final float[][] upsampling;
    private final float[][] phase;
    private final Queue<Scratch> spare = new ConcurrentLinkedQueue<>();
    // More streams at once would be no faster, and each would need scratch space.
    private final Semaphore cores = new Semaphore(Runtime.getRuntime().availableProcessors(), true);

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
        ctcHead = adapter.ctcHead(variant);
        if (ctcHead.isPresent()
                && (ctcHead.get().inputs() != conformer.width()
                        || ctcHead.get().outputs() != adapter.pieces().size() + 1)) {
            throw new IllegalArgumentException("its CTC head does not fit");
        }
        upsampling = tensors.rows("upsampling", head.width());
        phase = tensors.rows("phase", head.width());
    }

    static LargeNetwork load(
            Transformer head, Adapter adapter, Pretrained.Matrices parakeet, LargeEncoder.Variant variant)
            throws IOException {
        try {
            return new LargeNetwork(
                    head, adapter, parakeet.conformer(adapter.tensors(), adapter.shape(variant)), variant);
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

    @Override
    public void encode(List<? extends EncoderStream> streams) {
        List<Part> parts = TransformerPass.partsOf(streams);
        int count = TransformerPass.frames(parts);
        cores.acquireUninterruptibly();
        try {
            Scratch scratch = scratchFor(Adapter.parakeetFrames(count));
            tapParakeet(parts, Adapter.parakeetFrames(count), scratch);
            ctcHead.ifPresent(ctc -> label(parts, ctc, scratch.buffers));
            float[][] residuals = scratch.head.embed(parts);
            for (int frame = 0; frame < count; frame++) {
                addUpsampled(scratch.tapped, frame, residuals[frame]);
            }
            scratch.head.transform(parts);
            spare.add(scratch);
        } finally {
            cores.release();
        }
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
    private void tapParakeet(List<Part> parts, int frames, Scratch scratch) {
        FastConformer.Buffers buffers = scratch.buffers;
        List<FastConformer.Member> members = new ArrayList<>();
        for (Part part : parts) {
            LargeStream stream = (LargeStream) part.stream();
            normalise(stream.spectra, stream.firstReady(), part.count(), scratch.spectra);
            members.add(conformer.admit(
                    scratch.spectra,
                    Adapter.parakeetFrames(part.count()),
                    stream.parakeet,
                    Adapter.parakeetFrames(part.place()),
                    buffers));
        }
        for (int frame = 0; frame < frames; frame++) {
            Arrays.fill(scratch.tapped[frame], 0);
        }
        conformer.encode(members, buffers, (layer, outputs) -> {
            Linear tap = tapOfLayer.get(layer);
            if (tap != null) {
                tapNorm.apply(outputs, frames, buffers.narrow());
                tap.addTo(buffers.narrow(), frames, scratch.tapped, buffers.room());
            }
        });
    }

    private static void label(List<Part> parts, Linear ctc, FastConformer.Buffers buffers) {
        int frames = Adapter.parakeetFrames(TransformerPass.frames(parts));
        ctc.apply(buffers.residuals(), frames, buffers.wide(), buffers.room());
        for (Part part : parts) {
            List<float[]> labels = ((LargeStream) part.stream()).labels;
            labels.clear();
            for (int frame = 0; frame < Adapter.parakeetFrames(part.count()); frame++) {
                labels.add(Arrays.copyOf(buffers.wide()[Adapter.parakeetFrames(part.place()) + frame], ctc.outputs()));
            }
        }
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

    private Scratch scratchFor(int frames) {
        Scratch taken = spare.poll();
        if (taken != null && taken.frames >= frames) {
            return taken;
        }
        return new Scratch(
                frames,
                new float[SPECTRA_BEFORE + frames * SPECTRA_PER_FRAME][mean.length],
                conformer.newBuffers(
                        frames,
                        Math.max(head.width(), ctcHead.map(Linear::outputs).orElse(0))),
                new float[frames][head.width()],
                new TransformerPass(head));
    }
}
