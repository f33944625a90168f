package org.sonorant.internal.stream;

import java.io.IOException;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.PathRules;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.graph.SearchGraph;

/** What all streams of a recogniser share. It makes the two stages of a stream, which callers then connect. */
public record Engine(Model model, SearchGraph graph, RecognizerOptions options) {
    public Engine(Model model, RecognizerOptions options) {
        this(model, SearchGraph.build(model.lexicon(), model.tying(), model.language()), options);
        // The first filter makes the tables that all share, which must not delay the first stream.
        model.acoustic().newFilter(false);
        model.acoustic().sketch();
    }

    /** Loads the acoustic model that the options name, or else the first. */
    public static Engine load(ModelFiles files, RecognizerOptions options) throws IOException {
        Model model =
                options.acoustic().isPresent() ? files.load(options.acoustic().get()) : files.load();
        return new Engine(model, options);
    }

    /** Returns the model's tuning, with what the options change. */
    public SearchTuning tuning() {
        return model.tuning().withRules(rules(model.tuning().rules(), options));
    }

    public static PathRules rules(PathRules tuned, RecognizerOptions options) {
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
