package org.sonorant.internal.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.revision.Recorder;
import org.sonorant.internal.revision.Reviser;
import org.sonorant.internal.search.NBest;
import org.sonorant.internal.search.Search;
import org.sonorant.internal.search.StablePrefix;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.written.Ending;

/** The second stage of a stream: frames in, events out. Between utterances it remembers only its {@link #sections}. */
public final class FrameDecoder implements FrameSink {
    // Weighing all paths costs about as much as a frame of search, and people can't read faster anyway.
    private static final Duration UPDATE_INTERVAL = Duration.ofMillis(40);
    private static final Duration JUST_ENDED = Duration.ofMillis(30);
    private static final Optional<List<String>> NO_TAGS = Optional.of(List.of());
    private static final Duration IDLE_RESTART = Duration.ofSeconds(5);

    // A word or two may be noise, and a bias that was learned from noise finds ever more words in it.
    private static final int LEAST_WORDS_TO_LEARN_FROM = 3;

    private final FrontEnd frontEnd;
    private final int framesPerUpdate;
    private final int justEndedFrames;
    private final Search search;
    private final StablePrefix prefix;
    private final Endpointer endpointer;
    private final EndingPause endingPause;
    private final boolean fixedEndingPause;
    private final Utterances utterances;
    private final WrittenForm written;
    private final boolean spokenPunctuation;
    private final SpeakerBias speakerBias;
    private final boolean adapts;
    private final IntConsumer pendingSink;
    private final float[] previous;
    private final Calibration calibration;
    private final int alternatives;
    private final HeldFrames held;
    private final FrameSink frameSink = this::decode;
    // A frame that starts no more than this before the newest sample is the last of its chunk.
    private final int newestFrameSamples;
    private final RecognitionListener listener;
    // Only for a second pass.
    private final @Nullable Recorder recorder;
    private volatile Task wanted;
    private Task task;
    private long firstSample;
    private long endedAtSample = -1;

    FrameDecoder(Engine engine, String stream, RecognitionListener listener) {
        RecognizerOptions options = engine.options();
        frontEnd = engine.model().frontEnd();
        framesPerUpdate = Math.max(1, frames(UPDATE_INTERVAL));
        justEndedFrames = Math.max(1, frames(JUST_ENDED));
        search = new Search(engine.graph(), engine.model().acoustic(), engine.tuning(), options.exactFilter());
        Duration lookAhead = Duration.ofSeconds(frontEnd.lookAheadSamples()).dividedBy(engine.sampleRate());
        int maxLag =
                frames(options.maxLag().minus(lookAhead)) - (Math.max(framesPerUpdate, frontEnd.chunkFrames()) - 1);
        prefix = new StablePrefix(search, frontEnd.framesPerSecond(), maxLag, this::acceptStable);
        endpointer = new Endpointer(frames(options.longestUtterance()), frames(IDLE_RESTART));
        endingPause = new EndingPause(frames(options.endingPause()), this::opinionsOnEnd);
        fixedEndingPause = options.hasFixedEndingPause();
        spokenPunctuation = options.dictation();
        written = new WrittenForm(engine.task().writer(spokenPunctuation), options.writtenPartials());
        utterances = new Utterances(stream, engine.graph().words(), written, listener);
        pendingSink = utterances::addPending;
        previous = new float[frontEnd.dimension()];
        speakerBias = new SpeakerBias(
                engine.model().acoustic().fastMatch(), frontEnd.dimension(), frontEnd.framesPerSecond());
        adapts = !engine.model().acoustic().modelsTheChannel();
        calibration = engine.model().calibration();
        alternatives = options.alternatives();
        if (alternatives > 0) {
            search.keepWordEnds();
        }
        held = new HeldFrames(frontEnd);
        newestFrameSamples = frontEnd.frameSamples() + frontEnd.lookAheadSamples();
        this.listener = listener;
        recorder = engine.refiner()
                .map(whisper -> new Recorder(new Reviser(engine.model(), whisper, options.dictation())))
                .orElse(null);
        wanted = engine.task();
        use(wanted);
    }

    /** Makes it listen for something else from the next utterance on. Any thread may call this. */
    public void switchTo(Task next) {
        if (!next.sharesModelWith(wanted)) {
            throw new IllegalArgumentException(
                    "a stream can switch only among recognisers that were made from one another");
        }
        wanted = next;
    }

    /** Keeps samples for a second pass, if there is one. Call it before the front end takes them, on that one's thread. */
    public void hear(long position, float[] samples, int offset, int length) {
        if (recorder != null) {
            recorder.hear(position, samples, offset, length);
        }
    }

    /** Says that the audio goes on at a position, after an {@linkplain #endUtterance end}. */
    public void resumeAt(long position) {
        if (recorder != null) {
            recorder.resumeAt(position);
        }
    }

    @Override
    public void accept(float[] features, long startSample, long heardSamples) {
        if (heardSamples == endedAtSample && isBetweenUtterances() && !held.isFull()) {
            held.add(features, startSample);
        } else {
            held.release(frameSink, heardSamples);
            decode(features, startSample, heardSamples);
        }
    }

    /** Ends the utterance at the last frame, as at the end of the audio or before a gap in it. */
    public void endUtterance(long heardSamples) {
        held.release(frameSink, heardSamples);
        finish(heardSamples, Ending.FINAL);
        endedAtSample = -1;
    }

    private void decode(float[] features, long startSample, long heardSamples) {
        if (!wanted.equals(task) && (isBetweenUtterances() || isInSilence())) {
            finish(heardSamples, Ending.FINAL);
            use(wanted);
        }
        if (isBetweenUtterances()) {
            firstSample = startSample;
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
        if (adapts && prefix.pauseFrames() == 0) {
            speakerBias.heardAs(search.bestState());
        }
        boolean newest = heardSamples - startSample <= newestFrameSamples;
        if (isEnd(newest)) {
            finish(heardSamples, task.grammar().isPresent() ? Ending.FINAL : Ending.PAUSE);
            endedAtSample = heardSamples;
        } else if (!newest) {
            // The rest of the chunk is already known, and may yet change the words.
            prefix.weigh();
        } else if (search.frames() % framesPerUpdate == 0) {
            sendPartial(seconds(heardSamples));
        }
    }

    private boolean isEnd(boolean newest) {
        int pause = prefix.pauseFrames();
        long words = (long) (search.frames() - pause) << Integer.SIZE | search.bestLanguageState();
        int needed = endingPause.frames(prefix.hasWords() ? pause : 0, words, newest);
        return endpointer.isEnd(search.frames(), prefix.hasWords(), pause, needed, search.isAtWordEnd(justEndedFrames));
    }

    private EndingPause.Opinions opinionsOnEnd() {
        if (fixedEndingPause || task.grammar().isPresent() || !written.guessesMarks()) {
            return EndingPause.Opinions.NONE;
        }
        List<String> words = utterances.stableTexts();
        prefix.pendingWords(word -> words.add(task.graph().words().get(word)));
        return new EndingPause.Opinions(
                written.probabilityOfEnd(words),
                Math.exp(task.graph().scores().endLogProbability(search.bestLanguageState())));
    }

    private void finish(long heardSamples, Ending ending) {
        endingPause.restart();
        Optional<List<String>> tags = tagsOfEnding();
        if (tags.isEmpty()) {
            speakerBias.endUtterance(false);
            prefix.abandon();
            utterances.reject(seconds(heardSamples));
            offerForRevision(Optional.empty(), heardSamples);
            return;
        }
        List<NBest.Wording> wordings = alternatives == 0 || isBetweenUtterances() ? List.of() : NBest.of(search);
        Optional<String> environment = search.environment();
        int leftOut = prefix.finish();
        speakerBias.endUtterance(utterances.stableWords() >= LEAST_WORDS_TO_LEARN_FROM);
        Optional<FinalResult> result = utterances.finish(
                seconds(heardSamples),
                tags.get(),
                Alternatives.of(wordings, leftOut, task, alternatives),
                environment,
                ending);
        offerForRevision(result, heardSamples);
    }

    private void offerForRevision(Optional<FinalResult> result, long heardSamples) {
        if (recorder != null && result.isPresent()) {
            listener.onPendingRevision(recorder.finish(result.get(), task, heardSamples));
        } else if (recorder != null) {
            recorder.forget(heardSamples);
        }
    }

    /** Tells whether no frame has come since the last utterance ended. */
    public boolean isBetweenUtterances() {
        return search.frames() == 0;
    }

    /** Returns all that it remembers between utterances. */
    List<Section> sections() {
        List<Section> sections = new ArrayList<>(List.of(
                new Section(
                        Section.UTTERANCES,
                        true,
                        out -> out.writeLong(utterances.number()),
                        in -> utterances.resumeAt(in.readLong())),
                new Section(Section.SPEAKER_BIAS, false, speakerBias::save, speakerBias::restore),
                new Section("held frames", false, held::save, held::restore),
                new Section("open sentence", true, written::save, written::restore)));
        if (recorder != null) {
            sections.add(new Section("second pass", true, recorder::save, recorder::restore));
        }
        return sections;
    }

    /** Returns how often a path has been scored against a frame. */
    public long filterSteps() {
        return search.filterSteps();
    }

    /** The calibration and the limit for noise were found on dictation, and the limit on learned features. */
    private void use(Task next) {
        task = next;
        search.restart(next.graph());
        utterances.use(next.graph().words(), next.spots());
        written.use(next.writer(spokenPunctuation));
        boolean dictation = next.grammar().isEmpty();
        prefix.use(
                dictation ? calibration : Calibration.NONE,
                dictation && frontEnd.encoder().isPresent());
    }

    private boolean isInSilence() {
        return !prefix.hasWords() && prefix.pauseFrames() > 0;
    }

    /** A grammar may yet reject the whole utterance, so none of its words is stable before the end. */
    private void sendPartial(double audioSeconds) {
        if (task.grammar().isPresent()) {
            prefix.weigh();
        } else {
            prefix.update();
        }
        if (!task.isOutside(search.bestLanguageState())) {
            prefix.pendingWords(pendingSink);
        }
        utterances.sendPartial(audioSeconds);
    }

    /** Returns nothing if the grammar does not allow what was said. */
    private Optional<List<String>> tagsOfEnding() {
        if (task.grammar().isEmpty() || isBetweenUtterances()) {
            return NO_TAGS;
        }
        List<String> words = new ArrayList<>();
        prefix.endingWords(word -> words.add(task.graph().words().get(word)));
        return words.isEmpty() ? NO_TAGS : task.grammar().get().tagsOf(words);
    }

    private void acceptStable(int word, int startFrame, int endFrame, float confidence) {
        utterances.addStable(word, secondsAt(startFrame), secondsAt(endFrame), confidence);
    }

    private double secondsAt(int frame) {
        return seconds(firstSample + (long) frame * frontEnd.frameSamples());
    }

    private double seconds(long samples) {
        return (double) samples / frontEnd.spectrum().sampleRate();
    }

    private int frames(Duration duration) {
        return (int) (duration.toMillis() * frontEnd.framesPerSecond() / 1000);
    }
}
