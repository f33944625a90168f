package org.sonorant.internal.stream;

import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.graph.SearchGraph;

/** What all streams of a recogniser share. It makes the two stages of a stream, which callers then connect. */
public record Engine(Model model, SearchGraph graph, RecognizerOptions options) {
    public Engine(Model model, RecognizerOptions options) {
        this(model, SearchGraph.build(model.lexicon(), model.tying(), model.language()), options);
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
