package org.sonorant.internal.whisper;

import java.util.stream.IntStream;
import org.sonorant.internal.checkpoint.JsonObject;

/**
 * The sizes of a Whisper model, which its {@code config.json} gives.
 *
 * @param audioPositions the encoder's frames, of 20 ms each
 */
record WhisperConfig(
        int bands,
        int width,
        int encoderLayers,
        int encoderHeads,
        int decoderLayers,
        int decoderHeads,
        int audioPositions,
        int textPositions,
        int vocabulary) {
    private static final int LEAST_POSITIONS = 32;

    WhisperConfig {
        int least = IntStream.of(bands, width, encoderLayers, encoderHeads, decoderLayers, decoderHeads, vocabulary)
                .min()
                .orElseThrow();
        if (least < 1
                || width % encoderHeads != 0
                || width % decoderHeads != 0
                || Math.min(audioPositions, textPositions) < LEAST_POSITIONS) {
            throw new IllegalArgumentException("the sizes in its config.json do not fit each other");
        }
    }

    static WhisperConfig of(JsonObject json) {
        if (json.flag("scale_embedding", false)
                || (json.has("activation_function")
                        && !json.text("activation_function").equals("gelu"))) {
            throw new IllegalArgumentException("it scales its embeddings or has another activation than GELU");
        }
        return new WhisperConfig(
                json.number("num_mel_bins"),
                json.number("d_model"),
                json.number("encoder_layers"),
                json.number("encoder_attention_heads"),
                json.number("decoder_layers"),
                json.number("decoder_attention_heads"),
                json.number("max_source_positions"),
                json.number("max_target_positions"),
                json.number("vocab_size"));
    }
}
