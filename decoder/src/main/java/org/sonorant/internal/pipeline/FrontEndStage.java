package org.sonorant.internal.pipeline;

import org.sonorant.internal.audio.SampleFeed;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.pipeline.Frame.Kind;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.stream.FrameDecoder;

/** Samples in, frames out. It also resamples, which keeps that work off the capture thread. */
final class FrontEndStage {
    private final Capture capture;
    private final Ring<Frame> frames;
    private final FeatureStream features;
    private final SampleFeed feed;
    private final SampleFeed.Sink toFeatures;
    private final LagWatch lag = new LagWatch();

    FrontEndStage(Engine engine, Capture capture, Ring<Frame> frames, FrameDecoder decoder) {
        this.capture = capture;
        this.frames = frames;
        features = engine.newFeatureStream(this::sendFeatures);
        feed = new SampleFeed(capture.sampleRate(), engine.sampleRate(), capture.blockSamples());
        toFeatures = (samples, offset, length) -> {
            decoder.hear(features.position(), samples, offset, length);
            features.queue(samples, offset, length);
        };
    }

    void run() throws InterruptedException {
        capture.ring().drain(this::accept, frames::publish);
        skipTo(capture.lostUntil());
        flush();
        send(Kind.END, features.position(), features.position());
    }

    private void accept(Capture.Block block) {
        skipTo(block.start);
        feed.load(block.samples, block.length);
        feed.drainTo(toFeatures);
        // Blocks that have gathered, as a file's always have, are encoded together.
        long waiting = capture.ring().waiting();
        if (waiting == 0) {
            features.drain();
        }
        if (capture.isLive()) {
            lag.waiting((double) waiting * capture.blockSamples() / capture.sampleRate());
        }
    }

    private void skipTo(long position) {
        if (position <= feed.inputPosition()) {
            return;
        }
        flush();
        long gapStart = features.position();
        feed.restartAt(position);
        features.skip(feed.gapAfter(gapStart));
        send(Kind.GAP, gapStart, features.position());
    }

    private void flush() {
        feed.flushTo(toFeatures);
        features.flush();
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
