package org.sonorant.internal.pipeline;

import org.jspecify.annotations.Nullable;
import org.sonorant.internal.audio.Resampler;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.pipeline.Frame.Kind;
import org.sonorant.internal.stream.Engine;

/** Samples in, frames out. It also resamples, which keeps that work off the capture thread. */
final class FrontEndStage {
    private final Capture capture;
    private final Ring<Frame> frames;
    private final FeatureStream features;
    private final int modelRate;
    private final float[] resampled;
    private @Nullable Resampler resampler;
    private long sourcePosition;

    FrontEndStage(Engine engine, Capture capture, Ring<Frame> frames) {
        this.capture = capture;
        this.frames = frames;
        features = engine.newFeatureStream(this::sendFeatures);
        modelRate = engine.sampleRate();
        resampler = newResampler();
        resampled = new float[resampler == null ? 0 : resampler.maxOutput(capture.blockSamples())];
    }

    void run() throws InterruptedException {
        capture.ring().drain(this::accept, frames::publish);
        skipTo(capture.lostUntil());
        flush();
        send(Kind.END, features.position(), features.position());
    }

    private void accept(Capture.Block block) {
        skipTo(block.start);
        if (resampler == null) {
            features.accept(block.samples, 0, block.length);
        } else {
            features.accept(resampled, 0, resampler.push(block.samples, 0, block.length, resampled));
        }
        sourcePosition += block.length;
    }

    private void skipTo(long position) {
        if (position <= sourcePosition) {
            return;
        }
        flush();
        long gapStart = features.position();
        // Counted from the stream's start, so that rounding does not add up over many gaps.
        features.skip(Math.max(0, position * modelRate / capture.sampleRate() - gapStart));
        send(Kind.GAP, gapStart, features.position());
        resampler = newResampler();
        sourcePosition = position;
    }

    private void flush() {
        if (resampler != null) {
            features.accept(resampled, 0, resampler.flush(resampled));
        }
        features.flush();
    }

    private @Nullable Resampler newResampler() {
        return capture.sampleRate() == modelRate ? null : new Resampler(capture.sampleRate(), modelRate);
    }

    private void sendFeatures(float[] values, long startSample, long heardSamples) {
        Frame frame = send(Kind.FEATURES, startSample, heardSamples);
        System.arraycopy(values, 0, frame.features, 0, frame.features.length);
    }

    private Frame send(Kind kind, long startSample, long heardSamples) {
        Frame frame = frames.claim();
        frame.kind = kind;
        frame.startSample = startSample;
        frame.heardSamples = heardSamples;
        return frame;
    }
}
