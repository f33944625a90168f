package org.sonorant.internal.parakeet;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.sonorant.internal.bundle.ParakeetStore;
import org.sonorant.internal.checkpoint.JsonObject;
import org.sonorant.internal.checkpoint.ModelFolder;
import org.sonorant.internal.frontend.Pretrained;
import org.sonorant.internal.neural.FastConformer;
import org.sonorant.internal.neural.FrameBlocks;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.MatrixKernel;
import org.sonorant.internal.neural.NamedTensors;
import org.sonorant.internal.transcriber.Hints;
import org.sonorant.internal.transcriber.Hypotheses;
import org.sonorant.internal.transcriber.Hypothesis;
import org.sonorant.internal.transcriber.Transcriber;
import org.sonorant.internal.transcriber.Trust;

/** A FastConformer with a CTC head, whose weights are in 8 bits. It writes spoken words in lower case. */
public final class Parakeet implements Transcriber {
    /** The checkpoint that {@code english-large} adapts. Its name always means this one, so that they share it. */
    public static final Pretrained PUBLISHED = new Pretrained(
            "nvidia/parakeet-ctc-0.6b",
            "ad09ba1cc62743fbc9814de5d2016fca9096485a",
            "a1f5b1d2bc66d4a812a1c8ea48a9aa8678f863e1bd3ecbec3c75abd720897fda");

    public static final Trust TRUST = new Trust(
            new Trust.DisputeWeights(
                    new Trust.Acoustic(-0.2, 0.14),
                    new Trust.Acoustic(0.1, 0.31),
                    new Trust.Acoustic(-3.0, 0.32),
                    1.62,
                    -0.29,
                    -0.17,
                    -1.75),
            new Trust.ConfidenceWeights(1.7, 0.6, 0.4),
            new Trust.ConfidenceWeights(0.4, 0.9, 0));
    // The longest utterance at default settings, with its margins. The keys of its offsets take 75 MB.
    private static final int WINDOW_FRAMES = 384;
    // Those keys, the buffers and the first pass take this share of what the matrices do.
    private static final double HEAP_BESIDE_MATRICES = 0.5;
    private static final MatrixKernel KERNEL = MatrixKernel.best();

    private final int bands;
    private final FastConformer conformer;
    private final Linear head;
    private final Vocabulary vocabulary;
    private final Queue<FastConformer.Buffers> spare = new ConcurrentLinkedQueue<>();

    /** Gets the weights, which may take a download. */
    public interface Source {
        ParakeetStore.Opened open() throws IOException;
    }

    /** The small files and the heap are checked before the weights are downloaded. */
    public Parakeet(ModelFolder folder, JsonObject config, Source source) throws IOException {
        JsonObject encoder = config.object("encoder_config");
        if (encoder.number("subsampling_factor") != FastConformer.SPECTRA_PER_FRAME
                || !encoder.flag("scale_input", true)) {
            throw new IllegalArgumentException("it has frames of another length than 80 ms, or does not scale them");
        }
        bands = encoder.number("num_mel_bins");
        FastConformer.Shape shape = new FastConformer.Shape(
                bands, encoder.number("num_attention_heads"), encoder.number("num_hidden_layers"), 0, WINDOW_FRAMES);
        long width = encoder.number("hidden_size");
        if (shape.heads() < 1 || shape.layers() < 1 || width % shape.heads() != 0) {
            throw new IllegalArgumentException("the sizes in its config.json do not fit each other");
        }
        vocabulary = Vocabulary.of(JsonObject.read(folder.require("tokenizer.json")), config.number("pad_token_id"));
        long weights = shape.layers() * width * (7 * width + 4L * encoder.number("intermediate_size"));
        Pretrained.requireHeap(folder.name(), (long) ((1 + HEAP_BESIDE_MATRICES) * weights), "openai/whisper-base");
        ParakeetStore.Opened checkpoint = source.open();
        NamedTensors small = checkpoint.smallTensors();
        long layers = small.floats().keySet().stream()
                .filter(name -> name.endsWith(".depthwise"))
                .count();
        if (layers != shape.layers()) {
            throw new IllegalArgumentException("it has " + layers + " layers, which does not fit its config.json");
        }
        head = small.linear("ctc");
        conformer = checkpoint.conformer(small, shape);
        if (head.outputs() != vocabulary.blank() + 1 || head.inputs() != conformer.width()) {
            throw new IllegalArgumentException("the shape of its ctc_head does not fit its config.json");
        }
    }

    @Override
    public int windowSamples() {
        return WINDOW_FRAMES * NormalisedLogMel.FRAME_SAMPLES;
    }

    @Override
    public boolean punctuates() {
        return false;
    }

    @Override
    public Trust trust() {
        return TRUST;
    }

    @Override
    public Hypotheses transcribe(float[] samples, Hints hints) {
        return search(logProbabilities(samples, Runtime.getRuntime().availableProcessors()), hints);
    }

    Hypotheses search(float[][] frames, Hints hints) {
        Hypothesis best = new CtcSearch(vocabulary, hints.phrases()).best(frames);
        CtcScorer scorer = new CtcScorer(vocabulary, frames);
        return new Hypotheses(
                best.words().isEmpty() ? List.of() : List.of(best),
                Optional.of(
                        words -> scorer.logProbability(words) + hints.phrases().bonusIn(words)));
    }

    /** Returns those of all labels in each frame. They are the same for any number of cores. */
    float[][] logProbabilities(float[] samples, int cores) {
        if (samples.length > windowSamples()) {
            throw new IllegalArgumentException(samples.length + " samples do not fit the window");
        }
        FrameBlocks blocks = new FrameBlocks(
                NormalisedLogMel.frames(samples.length),
                cores,
                () -> Objects.requireNonNullElseGet(
                        spare.poll(), () -> conformer.newBuffers(FrameBlocks.MOST_FRAMES, head.outputs())));
        conformer.encode(NormalisedLogMel.of(samples, bands), blocks);
        float[][] frames = new float[blocks.frames()][head.outputs()];
        blocks.forEach((first, count, buffers) -> {
            head.apply(buffers.residuals(), count, buffers.wide(), buffers.room());
            for (int frame = 0; frame < count; frame++) {
                logSoftmax(buffers.wide()[frame], frames[first + frame]);
            }
        });
        spare.addAll(blocks.buffers());
        return frames;
    }

    private static void logSoftmax(float[] logits, float[] results) {
        KERNEL.softmax(logits, 0, results.length);
        for (int label = 0; label < results.length; label++) {
            results[label] = (float) Math.log(logits[label]);
        }
    }
}
