package org.sonorant.internal.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.frontend.Encoder;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.revision.Recorder;
import org.sonorant.internal.revision.Reviser;
import org.sonorant.internal.search.CtcRescorer;
import org.sonorant.internal.search.Search;
import org.sonorant.internal.search.StablePrefix;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.written.Ending;

/** The second stage of a stream: frames in, events out. Between utterances it remembers only its {@link #sections}. */
public final class FrameDecoder implements FrameSink {
    // Weighing all paths costs about as much as a frame of search, and people can't read faster anyway.
    private static final Duration UPDATE_INTERVAL = Duration.ofMillis(40);
    // More than a word waits to become stable at default settings.
    private static final Duration MOST_GIVEN_BACK = Duration.ofSeconds(2);
    // A word or two may be noise, and a bias that was learned from noise finds ever more words in it.
    private static final int LEAST_WORDS_TO_LEARN_FROM = 3;

    private final Engine engine;
    private final RecognitionListener listener;
    private final HeldFrames held;
    private final SpeakerBias speakerBias;
    private final Search search;
    private final StablePrefix prefix;
    private final Loudness loudness;
    private final SpeechOnset onset;
    private final Endpointer endpointer;
    private final Utterances utterances;
    private final Finals finals;
    private final EarlierWords earlier = new EarlierWords();
    private final Optional<CtcRescorer> ctc;
    // Only for a second pass.
    private final @Nullable Recorder recorder;
    private final FrameSink frameSink = this::decode;
    private final int framesPerUpdate;
    // A frame that starts no more than this before the newest sample is the last of its chunk.
    private final int newestFrameSamples;
    private final float[] previous;
    private volatile Task wanted;
    private long firstSample;
    private long newestSample;
    private long endedAtSample = -1;

    FrameDecoder(Engine engine, String stream, RecognitionListener listener) {
        this.engine = engine;
        this.listener = listener;
        RecognizerOptions options = engine.options();
        FrontEnd frontEnd = engine.model().frontEnd();
        framesPerUpdate = Math.max(1, engine.frames(UPDATE_INTERVAL));
        newestFrameSamples = frontEnd.frameSamples() + frontEnd.lookAheadSamples();
        previous = new float[frontEnd.dimension()];
        held = new HeldFrames(frontEnd, engine.frames(MOST_GIVEN_BACK));
        speakerBias = new SpeakerBias(
                engine.model().acoustic().fastMatch(), frontEnd.dimension(), frontEnd.framesPerSecond());
        search = new Search(engine.graph(), engine.model().acoustic(), engine.tuning(), options.exactFilter());
        ctc = frontEnd.encoder()
                .map(Encoder::pieces)
                .filter(pieces -> !pieces.isEmpty())
                .map(pieces -> new CtcRescorer(pieces, frontEnd.frameSamples()));
        Duration lookAhead = Duration.ofSeconds(frontEnd.lookAheadSamples()).dividedBy(engine.sampleRate());
        int maxLag = engine.frames(options.maxLag().minus(lookAhead))
                - (Math.max(framesPerUpdate, frontEnd.chunkFrames()) - 1);
        prefix = new StablePrefix(search, frontEnd.framesPerSecond(), maxLag, this::acceptStable);
        utterances = new Utterances(stream, engine.task(), options, listener);
        loudness = new Loudness(frontEnd.frameSamples());
        onset = new SpeechOnset(engine, search, prefix, utterances);
        endpointer = new Endpointer(engine, search, prefix, utterances, held, loudness);
        finals = new Finals(engine, search, prefix, utterances);
        recorder = engine.refiner()
                .map(second -> new Recorder(new Reviser(engine.model(), second, options.dictation())))
                .orElse(null);
        wanted = engine.task();
        use(wanted);
    }

    /** Makes it listen for something else from the next utterance on. Any thread may call this. */
    void switchTo(Task next) {
        if (!next.sharesModelWith(wanted)) {
            throw new IllegalArgumentException(
                    "a stream can switch only among recognisers that were made from one another");
        }
        wanted = next;
    }

    /** Takes samples, for their level, their speakers and a second pass. Call it before the front end takes them. */
    void hear(long position, float[] samples, int offset, int length) {
        loudness.hear(position, samples, offset, length);
        finals.hear(position, samples, offset, length);
        if (recorder != null) {
            recorder.hear(position, samples, offset, length);
        }
    }

    /** Says that the audio goes on at a position, after an {@linkplain #endUtterance end}. */
    void resumeAt(long position) {
        finals.forgetBefore(position);
        if (recorder != null) {
            recorder.resumeAt(position);
        }
    }

    @Override
    public void accept(float[] features, long startSample, long heardSamples) {
        boolean waits = heardSamples == endedAtSample && isBetweenUtterances() && !held.isFull();
        if (!waits) {
            held.release(frameSink, heardSamples);
        }
        held.add(features, startSample);
        if (!waits) {
            held.releaseOne(frameSink, heardSamples);
        }
    }

    @Override
    public void acceptLabels(float[] logits, long startSample) {
        ctc.ifPresent(head -> head.add(logits, startSample));
    }

    /** Ends the utterance at the last frame, as at the end of the audio or before a gap in it. */
    public void endUtterance(long heardSamples) {
        held.release(frameSink, heardSamples);
        finish(heardSamples, Ending.FINAL, false);
        endedAtSample = -1;
    }

    private void decode(float[] features, long startSample, long heardSamples) {
        newestSample = heardSamples;
        if (!wanted.equals(utterances.task()) && (isBetweenUtterances() || isInSilence())) {
            finish(heardSamples, Ending.FINAL, false);
            use(wanted);
            // What the user now expects goes before what was said.
            earlier.clear();
        }
        advance(features, startSample);
        loudness.addFrame(startSample);
        onset.follow(startSample, heardSamples);
        boolean newest = heardSamples - startSample <= newestFrameSamples;
        Optional<Endpointer.End> end = endpointer.end(newest);
        if (end.isPresent()) {
            giveBack(end.get().framesGivenBack());
            finish(heardSamples, end.get().ending(), end.get().isCut());
            endedAtSample = heardSamples;
        } else if (!newest) {
            // The rest of the chunk is already known, and may yet change the words.
            prefix.weigh();
        } else if (search.frames() % framesPerUpdate == 0) {
            sendPartial(engine.seconds(heardSamples));
        }
    }

    private void advance(float[] features, long startSample) {
        if (isBetweenUtterances()) {
            firstSample = startSample;
            search.rescoring().follow(earlier.words());
            ctc.ifPresent(head -> head.startAt(startSample));
        }
        // A frame is repeated exactly only in a long silence, which need not be searched.
        if (!isBetweenUtterances() && Arrays.equals(features, previous) && isInSilence()) {
            search.rest();
            if (recorder != null) {
                recorder.repeatFrame();
            }
        } else {
            System.arraycopy(features, 0, previous, 0, previous.length);
            float[] corrected = speakerBias.correct(features);
            search.advance(corrected);
            if (recorder != null) {
                recorder.addFrame(corrected, startSample);
            }
        }
        if (!engine.model().acoustic().modelsTheChannel() && prefix.pauseFrames() == 0) {
            speakerBias.heardAs(search.bestState());
        }
    }

    /** A grammar may yet reject the whole utterance, so none of its words is stable before the end. */
    private void sendPartial(double audioSeconds) {
        if (utterances.task().grammar().isPresent()) {
            prefix.weigh();
        } else {
            prefix.update(endpointer.faintFrom());
        }
        if (!utterances.task().isOutside(search.bestLanguageState())) {
            prefix.pendingWords(utterances::addPending);
        }
        utterances.sendPartial(audioSeconds);
    }

    private void giveBack(int frames) {
        held.giveBack(frames);
        if (recorder != null) {
            recorder.dropLastFrames(frames);
        }
    }

    private void finish(long heardSamples, Ending ending, boolean isCut) {
        newestSample = heardSamples;
        endpointer.restart();
        Optional<Utterances.Finished> finished = finals.send(engine.seconds(heardSamples), ending, isCut);
        loudness.restart();
        finished.ifPresent(sent -> earlier.add(sent.seams().spoken()));
        speakerBias.endUtterance(
                finished.isPresent() && finished.get().result().words().size() >= LEAST_WORDS_TO_LEARN_FROM);
        finals.forgetBefore(held.nextSample());
        ctc.ifPresent(head -> head.startAt(held.nextSample()));
        if (recorder != null && finished.isPresent()) {
            listener.onPendingRevision(
                    recorder.finish(finished.get().result(), finished.get().seams(), utterances.task(), heardSamples));
        } else if (recorder != null) {
            recorder.forget(heardSamples);
        }
        finished.ifPresent(sent -> finals.checkLanguage(sent.result(), listener));
    }

    /** Tells whether no frame has come since the last utterance ended. */
    boolean isBetweenUtterances() {
        return search.frames() == 0;
    }

    Utterances utterances() {
        return utterances;
    }

    /** Returns all that it remembers between utterances. */
    List<Section> sections() {
        List<Section> sections = new ArrayList<>(utterances.sections());
        sections.add(new Section(Section.SPEAKER_BIAS, false, speakerBias::save, speakerBias::restore));
        sections.add(new Section("held frames", false, held::save, held::restore));
        sections.add(loudness.section());
        sections.add(new Section("earlier words", true, earlier::save, earlier::restore));
        ctc.ifPresent(head -> sections.add(new Section("labels", false, head::save, head::restore)));
        sections.addAll(finals.sections());
        if (recorder != null) {
            sections.add(new Section("second pass", true, recorder::save, recorder::restore));
        }
        return sections;
    }

    /** The calibration was found on dictation, and so were the limit for noise and the bonus, on learned features. */
    private void use(Task next) {
        search.restart(next.graph());
        utterances.use(next);
        boolean learned = engine.isLearnedDictation(next);
        prefix.use(next.grammar().isEmpty() ? engine.model().calibration() : Calibration.NONE, learned);
        search.rescoring().ask(learned ? ctc.orElse(null) : null);
        search.favourRepeats(learned, engine.model().frontEnd().framesPerSecond());
    }

    private boolean isInSilence() {
        return !prefix.hasWords() && prefix.pauseFrames() > 0;
    }

    private void acceptStable(int word, int startFrame, int endFrame, float confidence) {
        utterances.startSpeech(secondsAt(startFrame), engine.seconds(newestSample));
        loudness.addWord(startFrame, endFrame);
        utterances.addStable(word, secondsAt(startFrame), secondsAt(endFrame), confidence);
    }

    private double secondsAt(int frame) {
        return engine.seconds(
                firstSample + (long) frame * engine.model().frontEnd().frameSamples());
    }
}
