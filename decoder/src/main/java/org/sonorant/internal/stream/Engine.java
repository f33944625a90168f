package org.sonorant.internal.stream;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.Future;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.batch.Tasks;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.PathRules;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.graph.GraphCache;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.tagger.Tagger;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.transcriber.Transcriber;

/** What all streams of a recogniser share. It makes the two stages of a stream, which callers then connect. */
public record Engine(Acoustics model, Task task, RecognizerOptions options, Optional<Transcriber> refiner) {
    public Engine(Acoustics model, Task task, RecognizerOptions options) {
        this(model, task, options, Optional.empty());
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

    /** Loads the acoustic model that the options name, or else the first, while another thread gets the graph. */
    public static Engine load(ModelFiles files, RecognizerOptions options) throws IOException {
        String name = options.acoustic().orElse(files.acousticNames().get(0));
        Future<SearchGraph> graph = GraphCache.ofUser().load(files);
        Acoustics stored = files.acoustics(name);
        Acoustics model = stored.with(inMode(stored.frontEnd(), options));
        Optional<Tagger> tagger = files.tagger();
        // Or the first stream would wait for these.
        model.frontEnd().prepare();
        model.acoustic().fastMatch();
        try {
            return new Engine(
                    model, Task.dictation(Tasks.resultOf(graph), model, tagger, () -> Dictionary.of(files)), options);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while loading the model");
        }
    }

    /** Returns a front end in the form that the options' mode asks for. */
    public static FrontEnd inMode(FrontEnd stored, RecognizerOptions options) {
        return stored.withEncoder(Effort.of(options.mode()).encoder());
    }

    public Engine with(RecognizerOptions others) {
        return new Engine(model, task, others, refiner);
    }

    public Engine with(Task other) {
        return new Engine(model, other, options, refiner);
    }

    /** Returns it with a second pass, and loads the dictionary that this needs. */
    public Engine with(Transcriber secondPass) throws IOException {
        if (sampleRate() != Transcriber.SAMPLE_RATE) {
            throw new IOException(
                    "a second pass needs a model that hears 16000 Hz, and this one hears " + sampleRate());
        }
        task.dictionary();
        return new Engine(model, task, options, Optional.of(secondPass));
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

    public FeatureStream newFeatureStream(FrameSink sink) {
        return new FeatureStream(model.frontEnd(), sink);
    }

    public FrameDecoder newFrameDecoder(String stream, RecognitionListener listener) {
        return new FrameDecoder(this, stream, listener);
    }
}
