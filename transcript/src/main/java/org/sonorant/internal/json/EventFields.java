package org.sonorant.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sonorant.Alternative;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;
import org.sonorant.Spot;
import org.sonorant.Word;
import org.sonorant.internal.options.StreamOptions;

/** The fields of each event, to which a service may add its own. */
public final class EventFields {
    private EventFields() {}

    public static JsonObjects.Fields of(PartialResult result) {
        return json -> {
            json.writeStringField("type", "partial");
            writePlace(json, result.stream(), result.utterance(), result.audioSeconds());
            json.writeStringField("stable", result.stable());
            json.writeStringField("pending", result.pending());
            if (result.written().isPresent()) {
                json.writeStringField("written", result.written().get());
            }
        };
    }

    public static JsonObjects.Fields of(FinalResult result) {
        return json -> {
            json.writeStringField("type", "final");
            writePlace(json, result.stream(), result.utterance(), result.audioSeconds());
            json.writeStringField("text", result.text());
            json.writeStringField("written", result.written());
            writeWords(json, "words", "word", result.words());
            if (!result.tags().isEmpty()) {
                json.writeFieldName("tags");
                json.writeArray(
                        result.tags().toArray(String[]::new), 0, result.tags().size());
            }
            if (!result.alternatives().isEmpty()) {
                writeAlternatives(json, result.alternatives());
            }
            if (!result.spots().isEmpty()) {
                writeWords(json, "spots", "phrase", result.spots());
            }
            if (result.environment().isPresent()) {
                json.writeStringField("environment", result.environment().get());
            }
        };
    }

    public static JsonObjects.Fields of(Revision revision) {
        return json -> {
            json.writeStringField("type", "revision");
            writePlace(json, revision.stream(), revision.utterance(), revision.audioSeconds());
            json.writeStringField("text", revision.text());
            json.writeStringField("written", revision.written());
            writeWords(json, "words", "word", revision.words());
            json.writeStringField("outcome", revision.outcome().name().toLowerCase(Locale.ROOT));
        };
    }

    public static JsonObjects.Fields of(Spot spot) {
        return json -> {
            json.writeStringField("type", "spot");
            writePlace(json, spot.stream(), spot.utterance(), spot.audioSeconds());
            writeWord(json, "phrase", spot.phrase());
        };
    }

    /** Takes whether the speech has started or is cancelled. */
    public static JsonObjects.Fields of(SpeechStart speech, boolean hasStarted) {
        return JsonObjects.ofType(hasStarted ? "speech_started" : "speech_cancelled")
                .and(json -> {
                    json.writeStringField("stream", speech.stream());
                    json.writeNumberField("utterance", speech.utterance());
                    JsonObjects.writeThousandths(json, "start", speech.startSeconds());
                    JsonObjects.writeThousandths(json, "audio_time", speech.audioSeconds());
                });
    }

    /** Returns what a stream's options add to the events of one of its channels. */
    public static JsonObjects.Fields ofChannel(StreamOptions options, int channel) {
        return json -> {
            if (channel > 0 && options.channel().isEach()) {
                json.writeNumberField("channel", channel);
                ofChannelName(options.labels().nameOf(channel)).writeTo(json);
            }
        };
    }

    public static JsonObjects.Fields ofChannelName(Optional<String> name) {
        return json -> {
            if (name.isPresent()) {
                json.writeStringField("channel_name", name.get());
            }
        };
    }

    /** Returns the times of a result's written words, if they are wanted. */
    public static JsonObjects.Fields ofWrittenWords(FinalResult result, boolean wanted) {
        return json -> {
            if (wanted) {
                json.writeArrayFieldStart("written_words");
                for (Word word : result.writtenWords()) {
                    json.writeStartObject();
                    JsonObjects.writeSpan(json, "word", word);
                    writeSpeaker(json, word);
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
        };
    }

    public static void writeSpeaker(JsonGenerator json, Word word) throws IOException {
        if (word.speaker() > 0) {
            json.writeNumberField("speaker", word.speaker());
        }
    }

    private static void writePlace(JsonGenerator json, String stream, long utterance, double audioSeconds)
            throws IOException {
        json.writeStringField("stream", stream);
        json.writeNumberField("utterance", utterance);
        JsonObjects.writeThousandths(json, "audio_time", audioSeconds);
    }

    private static void writeWords(JsonGenerator json, String name, String textName, List<Word> words)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (Word word : words) {
            json.writeStartObject();
            writeWord(json, textName, word);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeWord(JsonGenerator json, String textName, Word word) throws IOException {
        JsonObjects.writeSpan(json, textName, word);
        JsonObjects.writeThousandths(json, "confidence", word.confidence());
        writeSpeaker(json, word);
    }

    private static void writeAlternatives(JsonGenerator json, List<Alternative> alternatives) throws IOException {
        json.writeArrayFieldStart("alternatives");
        for (Alternative alternative : alternatives) {
            json.writeStartObject();
            json.writeStringField("text", alternative.text());
            JsonObjects.writeThousandths(json, "probability", alternative.probability());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
