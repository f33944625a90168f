package org.sonorant.internal.stream;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.sonorant.RecognitionListener;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.frontend.EncoderStream;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.task.Task;

/**
 * One channel's way from samples to events, on no thread of its own. Audio that its {@linkplain #input input} takes only
 * becomes spectra. Its owner pulls the rest: it may have the {@linkplain #ready ready} chunks of several streams encoded
 * together, and then has each {@linkplain #decode decode}. A front end without chunks has no such pause.
 */
public final class PulledStream {
    private final Engine engine;
    private final FrameDecoder decoder;
    private final FeatureStream features;
    private PushedAudio input;

    /** Takes the number of the channel to hear, or {@link PushedAudio#MIXED}. */
    public PulledStream(Engine engine, String name, RawFormat format, int channel, RecognitionListener listener) {
        this.engine = engine;
        decoder = engine.newFrameDecoder(
                Objects.requireNonNull(name, "name"), Objects.requireNonNull(listener, "listener"));
        features = engine.newFeatureStream(decoder);
        input = new PushedAudio(format, channel, engine.sampleRate(), this::hear);
    }

    public PushedAudio input() {
        return input;
    }

    /** Returns how much input, counted in one channel, yields at most one frame of features. */
    public int inputStep() {
        return input.framesWithin(engine.model().frontEnd().spectrum().stepSamples());
    }

    /** Returns how many frames of features {@link #decode} would search. */
    public int waitingFrames() {
        return features.waitingFrames();
    }

    /** Returns its part of the encoder, if that has a chunk to encode. */
    public Optional<EncoderStream> ready() {
        return features.ready();
    }

    /** Searches the frames that wait, and sends their events. It encodes those that nobody else has. */
    public void decode() {
        features.drain();
    }

    /** Ends the utterance and passes over lost samples, so that later times stay true. */
    public void skip(long lostSamples) {
        input.breakOff(lostSamples);
        endUtterance();
        features.skip(input.gapAfter(features.position()));
        decoder.resumeAt(features.position());
    }

    /** Sends the last words, after which it takes no more. */
    public void end() {
        input.end();
        endUtterance();
    }

    /** Makes it listen for something else from the next utterance on. Any thread may call this. */
    public void switchTo(Task task) {
        decoder.switchTo(task);
    }

    /** Returns how many finals it has sent. */
    public long utterances() {
        return decoder.utterances().number();
    }

    public void countUtterancesFrom(long number) {
        decoder.utterances().resumeAt(number);
    }

    /** Tells whether it is between utterances with no frame waiting, where it can be saved. */
    public boolean isAtBoundary() {
        return decoder.isBetweenUtterances() && waitingFrames() == 0;
    }

    /** Takes what its owner keeps with it. */
    public byte[] save(Section... more) {
        List<Section> sections = new ArrayList<>(List.of(more));
        if (!input.isPlain()) {
            sections.add(0, inputSection());
        }
        return new StateCodec(engine.model().frontEnd()).save(features, decoder, sections);
    }

    /** Makes a new stream go on from a saved one, in that one's format. If that was the plain one, it keeps its own. */
    public void restore(byte[] saved, Section... more) throws IOException {
        PushedAudio fresh = input;
        List<Section> sections = new ArrayList<>(List.of(more));
        sections.add(0, inputSection());
        new StateCodec(engine.model().frontEnd()).restore(saved, features, decoder, sections);
        if (input == fresh) {
            input.restartAt(features.position() * input.format().sampleRate() / engine.sampleRate());
        }
    }

    private Section inputSection() {
        return new Section(
                "input", true, input::save, in -> input = PushedAudio.restore(in, engine.sampleRate(), this::hear));
    }

    /** Takes samples at the model's rate. */
    private void hear(float[] samples, int offset, int length) {
        decoder.hear(features.position(), samples, offset, length);
        features.queue(samples, offset, length);
    }

    private void endUtterance() {
        features.flush();
        decoder.endUtterance(features.position());
    }
}
