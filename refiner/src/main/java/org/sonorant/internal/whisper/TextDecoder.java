package org.sonorant.internal.whisper;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sonorant.internal.checkpoint.Safetensors;
import org.sonorant.internal.neural.KeyValueCache;
import org.sonorant.internal.neural.LayerNorm;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.TransformerLayer;
import org.sonorant.internal.neural.TransformerLayer.Buffers;

/** Whisper's decoder: layers in which a token attends to those before it, and then to the audio. */
record TextDecoder(Embedding input, Embedding output, float[][] positions, List<Block> blocks, LayerNorm norm) {
    private static final String UNTIED_OUTPUT = "proj_out.weight";

    /** A layer and its cross-attention. */
    record Block(TransformerLayer layer, LayerNorm norm, Linear query, Linear keyValue, Linear out) {
        static Block of(Weights weights) {
            return new Block(
                    weights.layer(),
                    weights.norm("encoder_attn_layer_norm"),
                    weights.projections("encoder_attn", "q"),
                    weights.projections("encoder_attn", "k", "v"),
                    weights.projections("encoder_attn", "out"));
        }
    }

    /** A token at its position in a text, which has a KV cache for each layer. */
    record Step(int token, int position, KeyValueCache[] text) {}

    static TextDecoder of(Weights weights, WhisperConfig config, boolean tied) {
        Safetensors tensors = weights.tensors();
        int[] shape = {config.vocabulary(), config.width()};
        Supplier<Embedding> head =
                () -> Embedding.of(tensors, new Weights(tensors, "", config.width()).shaped(UNTIED_OUTPUT, shape));
        // Of two tied tensors, either may have been saved.
        Embedding input = tensors.has(UNTIED_OUTPUT) && !tensors.has(weights.prefix() + "embed_tokens.weight")
                ? head.get()
                : Embedding.of(tensors, weights.shaped("embed_tokens.weight", shape));
        return new TextDecoder(
                input,
                tied ? input : head.get(),
                weights.positions(config.textPositions()),
                IntStream.range(0, config.decoderLayers())
                        .mapToObj(index -> Block.of(weights.within("layers." + index)))
                        .toList(),
                weights.norm("layer_norm"));
    }

    int widest() {
        return blocks.stream().mapToInt(block -> block.layer().widest()).reduce(Embedding.SLICE, Math::max);
    }

    /** Turns the encoder's output, which is in the scratch's residuals, into each layer's keys and values. */
    void listen(Window window, Scratch scratch) {
        Buffers buffers = scratch.buffers;
        for (int index = 0; index < blocks.size(); index++) {
            blocks.get(index).keyValue().apply(scratch.residuals, window.size(), buffers.wide(), buffers.room());
            window.fill(scratch.audio[index], buffers.wide(), 0);
        }
    }

    /** Adds tokens to their texts, in order, and leaves a vector for each in the scratch's residuals. */
    void advance(List<Step> steps, Scratch scratch) {
        float[][] residuals = scratch.residuals;
        Buffers buffers = scratch.buffers;
        int count = steps.size();
        for (int i = 0; i < count; i++) {
            input.embed(steps.get(i).token(), positions[steps.get(i).position()], residuals[i]);
        }
        for (int index = 0; index < blocks.size(); index++) {
            Block block = blocks.get(index);
            block.layer().addAttention(residuals, count, causal(steps, index), buffers);
            block.norm().apply(residuals, count, buffers.narrow());
            block.query().apply(buffers.narrow(), count, buffers.wide(), buffers.room());
            scratch.audio[index].attend(buffers.wide(), 0, count, buffers.narrow());
            block.out().addTo(buffers.narrow(), count, residuals, buffers.room());
            block.layer().addMlp(residuals, count, buffers);
        }
        norm.apply(residuals, count, residuals);
    }

    private TransformerLayer.Attention causal(List<Step> steps, int layer) {
        return (queryKeyValues, count, results) -> {
            for (int i = 0; i < count; i++) {
                KeyValueCache cache = steps.get(i).text()[layer];
                cache.add(queryKeyValues[i], norm.width(), 0);
                cache.attend(queryKeyValues, i, i + 1, results);
            }
        };
    }
}
