package org.sonorant.tests.kafka;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.batch.Recording;
import org.sonorant.transcript.EventJson;

/** What {@code sonorant transcribe --format jsonl} prints, from the same code but without a JVM's start. */
final class Reference {
    static final Recognizer ENGLISH = load();

    private Reference() {}

    static List<String> finals(String stream, byte[] file) throws IOException {
        List<String> lines = new ArrayList<>();
        new Recording(ENGLISH, stream)
                .decode(
                        AudioFiles.open(new ByteArrayInputStream(file), stream),
                        RecognitionListener.ofFinals(result -> lines.add(EventJson.of(result))));
        if (lines.isEmpty()) {
            throw new AssertionError("the audio of " + stream + " has no words, so comparing it would prove nothing");
        }
        return lines;
    }

    private static Recognizer load() {
        try {
            return Recognizer.english();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
