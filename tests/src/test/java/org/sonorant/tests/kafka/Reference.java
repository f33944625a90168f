package org.sonorant.tests.kafka;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.Refiner;
import org.sonorant.Revision;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.call.Recording;
import org.sonorant.internal.rig.SmallModel;
import org.sonorant.transcript.EventJson;

/** What {@code sonorant transcribe --format jsonl} prints, from the same code but without a JVM's start. */
final class Reference {
    private static Reference english;
    private static Reference small;

    private final Recognizer recognizer;

    Reference(Recognizer recognizer) {
        this.recognizer = recognizer;
    }

    static synchronized Reference english() throws IOException {
        english = english == null ? new Reference(Recognizer.english()) : english;
        return english;
    }

    /** For tests in which only the sameness of words matters. */
    static synchronized Reference small() throws IOException, InterruptedException {
        if (small == null) {
            small = new Reference(Recognizer.load(SmallModel.folder(), RecognizerOptions.defaults()));
        }
        return small;
    }

    Reference refining() throws IOException {
        return new Reference(recognizer.withRefiner(Refiner.load(SmallModel.WHISPER.toString())));
    }

    Recognizer recognizer() {
        return recognizer;
    }

    /** Returns the finals, each with its revision if there is a refiner. */
    List<String> finals(String stream, byte[] file) throws IOException {
        List<String> lines = new ArrayList<>();
        new Recording(recognizer, stream, new RecognitionListener() {
                    @Override
                    public void onFinal(FinalResult result) {
                        lines.add(EventJson.of(result));
                    }

                    @Override
                    public void onRevision(Revision revision) {
                        lines.add(EventJson.of(revision));
                    }
                })
                .decode(AudioFiles.open(new ByteArrayInputStream(file), stream));
        if (lines.isEmpty()) {
            throw new AssertionError("the audio of " + stream + " has no words, so comparing it would prove nothing");
        }
        return lines;
    }

    /** Returns the finals of a mono file as they are to be when it is one channel of a stream. */
    List<String> finals(String stream, byte[] file, int channel) throws IOException {
        return finals(stream, file).stream()
                .map(line -> line.replaceFirst("}$", ",\"channel\":" + channel + "}"))
                .toList();
    }

    static List<String> ofChannel(int channel, List<String> events) {
        return events.stream()
                .filter(line -> line.contains("\"channel\":" + channel))
                .toList();
    }
}
