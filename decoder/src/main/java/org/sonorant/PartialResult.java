package org.sonorant;

import java.util.List;
import java.util.Optional;

/**
 * What is known of an utterance that is still going on.
 *
 * @param stream the name of the stream
 * @param utterance counts from 0 in the stream
 * @param audioSeconds how much audio it took to know this
 * @param stable the words that will not change; within an utterance it only grows
 * @param pending the best guess at the words after those
 * @param written if {@linkplain RecognizerOptions#withWrittenPartials asked for}, all the words in written form, any of
 *     which may change
 * @param writtenWords the same with their times. Those that are pending have no length in time
 */
public record PartialResult(
        String stream,
        long utterance,
        double audioSeconds,
        String stable,
        String pending,
        Optional<String> written,
        List<Word> writtenWords) {
    /** Makes a result in spoken form alone. */
    public PartialResult(String stream, long utterance, double audioSeconds, String stable, String pending) {
        this(stream, utterance, audioSeconds, stable, pending, Optional.empty(), List.of());
    }
}
