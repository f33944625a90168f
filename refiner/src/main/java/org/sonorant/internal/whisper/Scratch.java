package org.sonorant.internal.whisper;

import java.util.Arrays;
import java.util.stream.Stream;
import org.sonorant.internal.neural.KeyValueCache;
import org.sonorant.internal.neural.TransformerLayer;

/** The memory of one transcription, which the next uses again. */
final class Scratch {
    final float[][] residuals;
    final TransformerLayer.Buffers buffers;
    /** The keys and values of the encoder's current layer. */
    final KeyValueCache frames;
    /** Those of the audio, for each layer of the decoder. */
    final KeyValueCache[] audio;
    /** Those of each text in the beam, for each layer. */
    final KeyValueCache[][] texts;

    final float[][] logits;

    Scratch(WhisperConfig config, int widest) {
        int vectors = Math.max(config.audioPositions(), config.textPositions());
        residuals = new float[vectors][config.width()];
        buffers = new TransformerLayer.Buffers(vectors, config.width(), widest);
        frames = new KeyValueCache(config.encoderHeads(), config.width());
        audio = decoderCaches(config);
        texts = new KeyValueCache[BeamSearch.WIDEST][];
        Arrays.setAll(texts, text -> decoderCaches(config));
        logits = new float[BeamSearch.WIDEST][config.vocabulary()];
    }

    private static KeyValueCache[] decoderCaches(WhisperConfig config) {
        return Stream.generate(() -> new KeyValueCache(config.decoderHeads(), config.width()))
                .limit(config.decoderLayers())
                .toArray(KeyValueCache[]::new);
    }
}
