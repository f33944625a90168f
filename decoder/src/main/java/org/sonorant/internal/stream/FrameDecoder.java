package org.sonorant.internal.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.function.IntConsumer;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.search.Search;
import org.sonorant.internal.search.StablePrefix;

/** The second stage of a stream: frames in, events out. Between utterances it remembers only their count. */
public final class FrameDecoder implements FrameSink {
    // Weighing all paths costs about as much as a frame of search, and people can't read faster anyway.
    private static final int FRAMES_PER_UPDATE = 4;
    private static final Duration IDLE_RESTART = Duration.ofSeconds(5);

    private final SpectrumSettings spectrum;
    private final Search search;
    private final StablePrefix prefix;
    private final Endpointer endpointer;
    private final Utterances utterances;
    private final IntConsumer pendingSink;
    private long firstSample;

    FrameDecoder(Engine engine, String stream, RecognitionListener listener) {
        RecognizerOptions options = engine.options();
        spectrum = engine.model().frontEnd().spectrum();
        search = new Search(engine.graph(), engine.model().acoustic(), engine.tuning(), options.exactFilter());
        int lookAhead =
                engine.model().frontEnd().contextFrames() + (spectrum.windowSamples() - 1) / spectrum.stepSamples();
        int maxLag = frames(options.maxLag()) - lookAhead - (FRAMES_PER_UPDATE - 1);
        prefix = new StablePrefix(search, maxLag, this::acceptStable);
        endpointer =
                new Endpointer(frames(options.endingPause()), frames(options.longestUtterance()), frames(IDLE_RESTART));
        utterances = new Utterances(stream, engine.graph().language().words(), listener);
        pendingSink = utterances::addPending;
    }

    @Override
    public void accept(float[] features, long startSample, long heardSamples) {
        if (search.frames() == 0) {
            firstSample = startSample;
        }
        search.advance(features);
        if (endpointer.isEnd(search.frames(), prefix.hasWords(), prefix.pauseFrames(), search.isAtWordEnd())) {
            endUtterance(heardSamples);
        } else if (search.frames() % FRAMES_PER_UPDATE == 0) {
            prefix.update();
            prefix.pendingWords(pendingSink);
            utterances.sendPartial(seconds(heardSamples));
        }
    }

    /** Ends the utterance at the last frame, as at the end of the audio or before a gap in it. */
    public void endUtterance(long heardSamples) {
        prefix.finish();
        utterances.finish(seconds(heardSamples));
    }

    /** Tells whether no frame has come since the last utterance ended. */
    public boolean isBetweenUtterances() {
        return search.frames() == 0;
    }

    /** Writes all that it remembers between utterances. */
    void save(DataOutput out) throws IOException {
        out.writeLong(utterances.number());
    }

    void restore(DataInput in) throws IOException {
        utterances.resumeAt(in.readLong());
    }

    /** Returns how often a path has been scored against a frame. */
    public long filterSteps() {
        return search.filterSteps();
    }

    private void acceptStable(int word, int startFrame, int endFrame, float confidence) {
        utterances.addStable(word, secondsAt(startFrame), secondsAt(endFrame), confidence);
    }

    private double secondsAt(int frame) {
        return seconds(firstSample + (long) frame * spectrum.stepSamples());
    }

    private double seconds(long samples) {
        return (double) samples / spectrum.sampleRate();
    }

    private int frames(Duration duration) {
        return (int) (duration.toMillis() * spectrum.framesPerSecond() / 1000);
    }
}
