package org.sonorant.internal.stream;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import org.sonorant.Mode;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.batch.Tasks;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.PathRules;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.frontend.Encoder;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.LargeEncoder;
import org.sonorant.internal.graph.GraphCache;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.language.NeuralLanguageModel;
import org.sonorant.internal.speakers.SpeakerTracker;
import org.sonorant.internal.tagger.Tagger;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.transcriber.Transcriber;

/**
 * What all streams of a recogniser share.
 *
 * @param stored the model's front end before a mode gave it its form
 */
public record Engine(
        Acoustics model, Task task, RecognizerOptions options, Optional<Transcriber> refiner, FrontEnd stored) {
    // Measured, with some to spare.
    private static final long SEARCH_BYTES = 1 << 19;
    // A model with a small encoder, or none, keeps more paths.
    private static final long LEAST_STREAM_BYTES = 3 << 19;
    private static final long NEURAL_BYTES = 3 << 16;
    // The samples of an utterance of 30 s, and of one that waits for its revision.
    private static final long REFINED_BYTES = 4 << 20;

    public Engine(Acoustics model, Task task, RecognizerOptions options) {
        this(model, task, options, Optional.empty(), model.frontEnd());
    }

    public Engine(Model model, RecognizerOptions options) {
        this(
                model.acoustics(),
                Task.dictation(
                        SearchGraph.build(model.lexicon(), model.tying(), model.language()),
                        model.acoustics(),
                        Optional.empty(),
                        () -> new Dictionary(model.lexicon(), Optional.empty())),
                options);
    }

    public static Engine of(Recognizer recognizer) {
        return recognizer.unwrap(Engine.class);
    }

    /** Loads the acoustic model that the options name, or else the first, while another thread gets the graph. */
    public static Engine load(ModelFiles files, RecognizerOptions options) throws IOException {
        String name = options.acoustic().orElse(files.acousticNames().get(0));
        Future<SearchGraph> graph = GraphCache.ofUser().load(files);
        Acoustics stored = files.acoustics(name);
        Acoustics model = stored.with(inMode(stored.frontEnd(), options));
        Optional<Tagger> tagger = files.tagger();
        Optional<NeuralLanguageModel> neural = files.neuralLanguage();
        // Or the first stream would wait for these.
        model.frontEnd().prepare();
        model.acoustic().fastMatch();
        if (options.speakers() > 0) {
            SpeakerTracker.prepare();
        }
        try {
            SearchGraph ngram = Tasks.resultOf(graph);
            return new Engine(
                    model,
                    Task.dictation(neural.map(ngram::with).orElse(ngram), model, tagger, () -> Dictionary.of(files)),
                    options,
                    Optional.empty(),
                    stored.frontEnd());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while loading the model");
        }
    }

    /** Returns a front end in the form that the options' mode asks for. */
    public static FrontEnd inMode(FrontEnd stored, RecognizerOptions options) {
        return stored.withEncoder(Effort.of(options.mode()).encoder());
    }

    /** Returns it in another mode. The large encoder keeps its form, as another would load its weights once more. */
    public Engine inMode(Mode mode) {
        RecognizerOptions others = options.withMode(mode);
        boolean isLarge =
                stored.encoder().filter(LargeEncoder.class::isInstance).isPresent();
        return new Engine(isLarge ? model : model.with(inMode(stored, others)), task, others, refiner, stored);
    }

    public Engine with(RecognizerOptions others) {
        return new Engine(model, task, others, refiner, stored);
    }

    public Engine with(Task other) {
        return new Engine(model, other, options, refiner, stored);
    }

    /** Returns it with a second pass, and loads the dictionary that this needs. */
    public Engine with(Transcriber secondPass) throws IOException {
        if (sampleRate() != Transcriber.SAMPLE_RATE) {
            throw new IOException(
                    "a second pass needs a model that hears 16000 Hz, and this one hears " + sampleRate());
        }
        task.dictionary();
        return new Engine(model, task, options, Optional.of(secondPass), stored);
    }

    /** Returns about how much of the heap each stream takes. */
    public long streamBytes() {
        long encoderBytes = model.frontEnd().encoder().map(Encoder::streamBytes).orElse(0L);
        return Math.max(LEAST_STREAM_BYTES, SEARCH_BYTES + encoderBytes)
                + (graph().neural().isPresent() ? NEURAL_BYTES : 0)
                + (refiner.isPresent() ? REFINED_BYTES : 0)
                + (options.speakers() > 0 ? SpeakerTracker.BYTES : 0);
    }

    /** Returns up to how many of one stream's frames cost less if they are encoded together. */
    public int batchFrames() {
        return model.frontEnd().encoder().map(Encoder::batchFrames).orElse(1);
    }

    public SearchGraph graph() {
        return task.graph();
    }

    /** Returns the model's tuning, with what the options change. */
    public SearchTuning tuning() {
        return tuning(model.tuning(), options);
    }

    public static SearchTuning tuning(SearchTuning tuned, RecognizerOptions options) {
        Effort effort = Effort.of(options.mode());
        return tuned.withSearch(
                (float) options.beam().orElse(effort.beam() * tuned.beam()),
                options.maxPaths().orElse((int) Math.ceil(effort.paths() * tuned.maxPaths())),
                rules(tuned.rules(), options));
    }

    private static PathRules rules(PathRules tuned, RecognizerOptions options) {
        return new PathRules(
                options.search().orElse(tuned.method()), options.stackSize().orElse(tuned.stackSize()), (float)
                        options.stackDistance().orElse(tuned.stackDistance()));
    }

    public int sampleRate() {
        return model.frontEnd().spectrum().sampleRate();
    }

    int frames(Duration duration) {
        return (int) (duration.toMillis() * model.frontEnd().framesPerSecond() / 1000);
    }

    double seconds(long samples) {
        return (double) samples / sampleRate();
    }

    boolean isLearnedDictation(Task wanted) {
        return wanted.grammar().isEmpty() && model.frontEnd().encoder().isPresent();
    }

    public FeatureStream newFeatureStream(FrameSink sink) {
        return new FeatureStream(model.frontEnd(), sink);
    }

    public FrameDecoder newFrameDecoder(String stream, RecognitionListener listener) {
        return new FrameDecoder(this, stream, listener);
    }
}
