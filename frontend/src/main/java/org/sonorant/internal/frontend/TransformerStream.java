package org.sonorant.internal.frontend;

/** Runs a transformer over one stream. Chunks count from the stream's start, however its audio is cut. */
final class TransformerStream extends ChunkStream {
    private final Transformer encoder;

    TransformerStream(Transformer encoder) {
        super(encoder, encoder.memoryFrames(), encoder.chunkFrames(), 0);
        this.encoder = encoder;
    }

    @Override
    public Pass newPass() {
        return new TransformerPass(encoder);
    }

    @Override
    public void flush(Sink sink) {
        drain(sink);
        flush(0, sink);
    }

    @Override
    void beforeChunk(Sink sink) {
        drain(sink);
        if (spectra.frames() > encoder.memoryFrames()) {
            spectra.keepLast(spectra.frames() - chunk);
            shift(chunk);
        }
    }
}
