package org.sonorant.internal.pipeline;

import org.sonorant.AudioLoss;
import org.sonorant.RecognitionListener;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.stream.FrameDecoder;
import org.sonorant.internal.task.Task;

/** Frames in, events out. */
final class SearchStage {
    private final String stream;
    private final double sampleRate;
    private final Ring<Frame> frames;
    private final Ring<Event> events;
    private final RecognitionListener writer;
    private final FrameDecoder decoder;

    SearchStage(Engine engine, String stream, Ring<Frame> frames, Ring<Event> events) {
        this.stream = stream;
        this.frames = frames;
        this.events = events;
        sampleRate = engine.sampleRate();
        writer = Event.writerTo(events);
        decoder = engine.newFrameDecoder(stream, writer);
    }

    FrameDecoder decoder() {
        return decoder;
    }

    void switchTo(Task task) {
        decoder.switchTo(task);
    }

    void run() throws InterruptedException {
        frames.drain(this::accept, events::publish);
    }

    private void accept(Frame frame) {
        switch (frame.kind) {
            case FEATURES -> decoder.accept(frame.features, frame.startSample, frame.heardSamples);
            case GAP -> {
                decoder.endUtterance(frame.startSample);
                decoder.resumeAt(frame.heardSamples);
                writer.onLoss(new AudioLoss(stream, frame.startSample / sampleRate, frame.heardSamples / sampleRate));
            }
            case END -> decoder.endUtterance(frame.heardSamples);
        }
    }
}
