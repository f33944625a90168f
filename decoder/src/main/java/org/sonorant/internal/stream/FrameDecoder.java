package org.sonorant.internal.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.Word;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.numerals.Numerals;
import org.sonorant.internal.revision.Recorder;
import org.sonorant.internal.revision.Reviser;
import org.sonorant.internal.revision.Seams;
import org.sonorant.internal.search.NBest;
import org.sonorant.internal.search.Search;
import org.sonorant.internal.search.StablePrefix;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.OpenSentence;

/** The second stage of a stream: frames in, events out. Between utterances it remembers only its {@link #sections}. */
public final class FrameDecoder implements FrameSink {
    // Weighing all paths costs about as much as a frame of search, and people can't read faster anyway.
    private static final Duration UPDATE_INTERVAL = Duration.ofMillis(40);
    private static final Duration JUST_ENDED = Duration.ofMillis(30);
    private static final Optional<List<String>> NO_TAGS = Optional.of(List.of());
    private static final Duration IDLE_RESTART = Duration.ofSeconds(5);

    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(150);
    // More than a word waits to become stable at default settings.
    private static final Duration MOST_GIVEN_BACK = Duration.ofSeconds(2);
    // A word that is wrong may end in the middle of the one that was said, and a short one may be heard again.
    private static final double SURE_ENOUGH_TO_CUT_AFTER = 0.9;
    private static final double LEAST_SECONDS_TO_CUT_AFTER = 0.2;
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
    private final LanguageCheck language = new LanguageCheck();
    private final BooleanSupplier goodCut = this::isGoodCut;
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
        endpointer = new Endpointer(frames(options.longestUtterance()), frames(IDLE_RESTART), frames(SHORTEST_PAUSE));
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
        held = new HeldFrames(frontEnd, frames(MOST_GIVEN_BACK));
        newestFrameSamples = frontEnd.frameSamples() + frontEnd.lookAheadSamples();
        this.listener = listener;
        recorder = engine.refiner()
                .map(second -> new Recorder(new Reviser(engine.model(), second, options.dictation())))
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
        boolean waits = heardSamples == endedAtSample && isBetweenUtterances() && !held.isFull();
        if (!waits) {
            held.release(frameSink, heardSamples);
        }
        held.add(features, startSample);
        if (!waits) {
            held.releaseOne(frameSink, heardSamples);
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
        Endpointer.Verdict verdict = verdict(newest);
        if (verdict != Endpointer.Verdict.GO_ON) {
            end(verdict, heardSamples);
            endedAtSample = heardSamples;
        } else if (!newest) {
            // The rest of the chunk is already known, and may yet change the words.
            prefix.weigh();
        } else if (search.frames() % framesPerUpdate == 0) {
            sendPartial(seconds(heardSamples));
        }
    }

    private Endpointer.Verdict verdict(boolean newest) {
        int pause = prefix.pauseFrames();
        long words = (long) (search.frames() - pause) << Integer.SIZE | search.bestLanguageState();
        int needed = endingPause.frames(prefix.hasWords() ? pause : 0, words, newest);
        return endpointer.verdict(search.frames(), prefix.hasWords(), pause, needed, goodCut);
    }

    /** The best path's newest word end is often inside a word, so it serves only where no word is ever stable. */
    private boolean isGoodCut() {
        if (!canCutAfterStableWord()) {
            return search.isAtWordEnd(justEndedFrames);
        }
        Word last = utterances.lastStable().orElseThrow();
        return last.confidence() >= SURE_ENOUGH_TO_CUT_AFTER
                && last.endSeconds() - last.startSeconds() >= LEAST_SECONDS_TO_CUT_AFTER
                && !Numerals.mayGoOnAfter(last.text());
    }

    private boolean canCutAfterStableWord() {
        return utterances.stableWords() > 0 && prefix.openFrames() <= held.room();
    }

    /** Frames that may hold the start of a word are searched again, as the next utterance's. */
    private void end(Endpointer.Verdict verdict, long heardSamples) {
        if (verdict == Endpointer.Verdict.CUT && canCutAfterStableWord()) {
            giveBack(prefix.openFrames());
            finish(heardSamples, Ending.MID_SENTENCE);
            return;
        }
        if (verdict == Endpointer.Verdict.SHORT_PAUSE && prefix.hasWords()) {
            giveBack(Math.min(held.room(), prefix.pauseFrames() * 2 / 3));
        }
        finish(heardSamples, task.grammar().isPresent() ? Ending.FINAL : Ending.PAUSE);
    }

    private void giveBack(int frames) {
        held.giveBack(frames);
        if (recorder != null) {
            recorder.dropLastFrames(frames);
        }
    }

    private EndingPause.Opinions opinionsOnEnd() {
        if (fixedEndingPause || task.grammar().isPresent() || !written.guessesMarks()) {
            return EndingPause.Opinions.NONE;
        }
        List<String> words = utterances.stableTexts();
        prefix.pendingWords(word -> words.add(task.graph().words().get(word)));
        return new EndingPause.Opinions(
                written.probabilityOfEnd(words),
                Math.exp(task.graph().scores().endLogProbability(search.bestLanguageState())),
                Numerals.isUnfinished(words));
    }

    /** In mid-sentence, the final has only the words that are stable. */
    private void finish(long heardSamples, Ending ending) {
        endingPause.restart();
        Optional<List<String>> tags = tagsOfEnding();
        if (tags.isEmpty()) {
            speakerBias.endUtterance(false);
            prefix.abandon();
            utterances.reject(seconds(heardSamples));
            offerForRevision(Optional.empty(), written.open(), heardSamples);
            return;
        }
        List<NBest.Wording> wordings = alternatives == 0 || isBetweenUtterances() ? List.of() : NBest.of(search);
        Optional<String> environment = search.environment();
        int leftOut = ending == Ending.MID_SENTENCE ? prefix.abandon() : prefix.finish();
        if (ending == Ending.MID_SENTENCE) {
            wordings = Alternatives.upTo(wordings, leftOut + utterances.stableWords());
        }
        speakerBias.endUtterance(utterances.stableWords() >= LEAST_WORDS_TO_LEARN_FROM);
        OpenSentence before = written.open();
        Optional<FinalResult> result = utterances.finish(
                seconds(heardSamples),
                tags.get(),
                Alternatives.of(wordings, leftOut, task, alternatives),
                environment,
                ending);
        offerForRevision(result, before, heardSamples);
        if (result.isPresent()
                && isCalibrated()
                && language.isDueAfter(result.get().words())) {
            listener.onWarning(result.get().stream() + ": " + LanguageCheck.WARNING);
        }
    }

    private void offerForRevision(Optional<FinalResult> result, OpenSentence before, long heardSamples) {
        if (recorder != null && result.isPresent()) {
            listener.onPendingRevision(
                    recorder.finish(result.get(), new Seams(before, written.open()), task, heardSamples));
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
                new Section("language", true, language::save, language::restore),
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

    /** The calibration was found on dictation, and so were the limit for noise and the bonus, on learned features. */
    private void use(Task next) {
        task = next;
        search.restart(next.graph());
        utterances.use(next.graph().words(), next.spots());
        written.use(next.writer(spokenPunctuation));
        boolean dictation = next.grammar().isEmpty();
        boolean learned = dictation && frontEnd.encoder().isPresent();
        prefix.use(dictation ? calibration : Calibration.NONE, learned);
        search.favourRepeats(learned, frontEnd.framesPerSecond());
    }

    private boolean isCalibrated() {
        return task.grammar().isEmpty()
                && calibration instanceof Calibration.Fitted
                && frontEnd.encoder().isPresent();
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
