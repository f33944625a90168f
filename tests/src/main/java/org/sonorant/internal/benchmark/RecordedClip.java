package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.sonorant.RecognitionListener;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.stream.FrameDecoder;

/**
 * The frames of a clip, made once for any number of searches.
 *
 * @param cpuNanos what it took to read the audio and make them
 */
public record RecordedClip(List<Frame> frames, long samples, long cpuNanos) {
    /** What a front end gave to its sink. */
    public record Frame(float[] features, long startSample, long heardSamples) {}

    /** What a search made of a clip. Its CPU time includes the front end's. */
    public record Decoded(String text, double seconds, int frames, long cpuNanos, long filterSteps) {}

    public static RecordedClip read(Path audio, Engine engine) {
        return read(audio, engine, 0);
    }

    /** Adds silence, so that the last utterance ends by its pause. */
    static RecordedClip read(Path audio, Engine engine, int silentSeconds) {
        long start = threadNanos();
        List<Frame> frames = new ArrayList<>();
        FeatureStream stream = engine.newFeatureStream(
                (features, first, heard) -> frames.add(new Frame(features.clone(), first, heard)));
        try (AudioSource source = AudioFiles.open(audio).resampledTo(engine.sampleRate())) {
            float[] samples = new float[engine.sampleRate()];
            for (int count = 0; count >= 0; count = source.read(samples, 0, samples.length)) {
                stream.accept(samples, 0, count);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        float[] silence = new float[silentSeconds * engine.sampleRate()];
        stream.accept(silence, 0, silence.length);
        stream.flush();
        return new RecordedClip(frames, stream.position(), threadNanos() - start);
    }

    /** Returns the clip up to a sample. */
    RecordedClip until(long end) {
        return new RecordedClip(
                frames.stream().filter(frame -> frame.heardSamples() <= end).toList(), Math.min(samples, end), 0);
    }

    public Decoded decode(Engine engine) {
        long start = threadNanos();
        StringJoiner text = new StringJoiner(" ");
        FrameDecoder decoder = replay(engine, RecognitionListener.ofWords(word -> text.add(word.text())));
        return new Decoded(
                text.toString(),
                (double) samples / engine.sampleRate(),
                frames.size(),
                cpuNanos + threadNanos() - start,
                decoder.filterSteps());
    }

    public FrameDecoder replay(Engine engine, RecognitionListener listener) {
        FrameDecoder decoder = engine.newFrameDecoder("", listener);
        frames.forEach(frame -> decoder.accept(frame.features(), frame.startSample(), frame.heardSamples()));
        decoder.endUtterance(samples);
        return decoder;
    }

    /** Returns this thread's CPU time so far. */
    static double threadSeconds() {
        return threadNanos() / 1e9;
    }

    private static long threadNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
