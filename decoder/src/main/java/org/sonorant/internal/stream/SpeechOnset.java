package org.sonorant.internal.stream;

import java.time.Duration;
import org.sonorant.internal.search.Search;
import org.sonorant.internal.search.StablePrefix;

/** Finds where speech starts from how far the frames are from a pause, which shows well before any word does. */
final class SpeechOnset {
    // Chosen on the dev sets. Clatter and hum stay below it.
    private static final float LEAST_SPEECHINESS = 0.6f;
    private static final Duration SHORTEST_SPEECH = Duration.ofMillis(60);
    private static final Duration PAUSE_THAT_CANCELS = Duration.ofMillis(600);

    private final Engine engine;
    private final Search search;
    private final StablePrefix prefix;
    private final Utterances utterances;
    private final int leastFrames;
    private final int cancellingFrames;
    private int speechFrames;

    SpeechOnset(Engine engine, Search search, StablePrefix prefix, Utterances utterances) {
        this.engine = engine;
        this.search = search;
        this.prefix = prefix;
        this.utterances = utterances;
        leastFrames = engine.frames(SHORTEST_SPEECH);
        cancellingFrames = engine.frames(PAUSE_THAT_CANCELS);
    }

    /** Judges the frame that has just been searched. */
    void follow(long startSample, long heardSamples) {
        boolean isSpeech = prefix.pauseFrames() == 0 && search.speechiness() >= LEAST_SPEECHINESS;
        speechFrames = !isSpeech ? 0 : search.frames() == 1 ? 1 : speechFrames + 1;
        if (speechFrames == leastFrames) {
            long first =
                    startSample - (leastFrames - 1L) * engine.model().frontEnd().frameSamples();
            utterances.startSpeech(engine.seconds(first), engine.seconds(heardSamples));
        } else if (!prefix.hasWords() && prefix.pauseFrames() >= cancellingFrames && !utterances.showsWords()) {
            utterances.cancelSpeech(engine.seconds(heardSamples));
        }
    }
}
