package org.sonorant.internal.server.openai;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.zip.Deflater;
import org.sonorant.FinalResult;
import org.sonorant.Word;
import org.sonorant.internal.json.EventFields;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.text.UserText;
import org.sonorant.internal.written.Token;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptWriter;

/** The values of {@code response_format}. All give written text. */
enum ResponseFormat {
    JSON(Replies.JSON),
    TEXT(Replies.TEXT),
    SRT(Replies.TEXT),
    VTT("text/vtt; charset=utf-8"),
    VERBOSE_JSON(Replies.JSON),
    DIARIZED_JSON(Replies.JSON),
    /** What {@code stream=true} makes of another. Its body is the end, after the {@link TranscriptEvents}. */
    EVENTS("text/event-stream");

    private static final double LEAST_CONFIDENCE = 1e-3;

    private final String contentType;

    ResponseFormat(String contentType) {
        this.contentType = contentType;
    }

    static ResponseFormat parse(String name) throws BadOptionException {
        for (ResponseFormat format : values()) {
            if (format != EVENTS && format.name().toLowerCase(Locale.ROOT).equals(name)) {
                return format;
            }
        }
        throw new BadOptionException("response_format " + UserText.quote(name)
                + ": use json, text, srt, vtt, verbose_json or diarized_json");
    }

    String contentType() {
        return contentType;
    }

    /** Returns how the body starts, whatever finals follow. */
    String start(List<FinalResult> finals) {
        return switch (this) {
            case JSON, VERBOSE_JSON, DIARIZED_JSON, EVENTS -> "";
            case TEXT -> textOf(finals);
            case SRT, VTT -> body(finals, 0, List.of());
        };
    }

    /** Returns what may follow a start, and means nothing. */
    String filler() {
        return switch (this) {
            case JSON, TEXT, VERBOSE_JSON, DIARIZED_JSON -> " ";
            case SRT, VTT -> "\n";
            case EVENTS -> ":\n\n";
        };
    }

    String body(List<FinalResult> finals, double seconds, List<String> warnings) {
        String text = textOf(finals);
        return switch (this) {
            case JSON -> JsonObjects.object(json -> writeText(json, text, warnings));
            case TEXT -> text + "\n";
            case SRT -> subtitles(TranscriptFormat.SRT, finals);
            case VTT -> subtitles(TranscriptFormat.VTT, finals);
            case VERBOSE_JSON ->
                JsonObjects.object(json -> {
                    json.writeStringField("task", "transcribe");
                    json.writeStringField("language", "english");
                    JsonObjects.writeThousandths(json, "duration", seconds);
                    writeText(json, text, warnings);
                    writeSegments(json, finals);
                    writeWords(json, finals);
                });
            case DIARIZED_JSON ->
                JsonObjects.object(json -> {
                    json.writeStringField("task", "transcribe");
                    JsonObjects.writeThousandths(json, "duration", seconds);
                    writeText(json, text, warnings);
                    json.writeArrayFieldStart("segments");
                    for (SpeakerSegment segment : finals.stream()
                            .map(SpeakerSegment::of)
                            .flatMap(List::stream)
                            .toList()) {
                        json.writeRawValue(JsonObjects.object(segment));
                    }
                    json.writeEndArray();
                });
            case EVENTS ->
                TranscriptEvents.event(
                                JsonObjects.object("transcript.text.done", json -> writeText(json, text, warnings)))
                        + TranscriptEvents.event("[DONE]");
        };
    }

    private static String textOf(List<FinalResult> finals) {
        return Token.join(finals.stream().map(FinalResult::written).toList());
    }

    private static void writeText(JsonGenerator json, String text, List<String> warnings) throws IOException {
        json.writeStringField("text", text);
        if (!warnings.isEmpty()) {
            json.writeStringField("warning", String.join(". ", warnings));
        }
    }

    private static String subtitles(TranscriptFormat format, List<FinalResult> finals) {
        StringBuilder text = new StringBuilder();
        try (TranscriptWriter writer = TranscriptWriter.open(format, "", text)) {
            finals.forEach(writer::onFinal);
        }
        return text.toString();
    }

    /** A segment is an utterance. Clients require Whisper's fields, also those that mean nothing here. */
    private static void writeSegments(JsonGenerator json, List<FinalResult> finals) throws IOException {
        json.writeArrayFieldStart("segments");
        for (FinalResult result : finals) {
            List<Word> words = result.words();
            json.writeStartObject();
            json.writeNumberField("id", result.utterance());
            json.writeNumberField("seek", 0);
            JsonObjects.writeThousandths(json, "start", words.get(0).startSeconds());
            JsonObjects.writeThousandths(
                    json, "end", words.get(words.size() - 1).endSeconds());
            // Whisper's segments start with a space, so clients join them with none.
            json.writeStringField("text", " " + result.written());
            json.writeArrayFieldStart("tokens");
            json.writeEndArray();
            json.writeNumberField("temperature", 0.0);
            JsonObjects.writeThousandths(json, "avg_logprob", meanLogConfidence(words));
            JsonObjects.writeThousandths(json, "compression_ratio", compressionRatio(result.written()));
            json.writeNumberField("no_speech_prob", 0.0);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeWords(JsonGenerator json, List<FinalResult> finals) throws IOException {
        json.writeArrayFieldStart("words");
        for (FinalResult result : finals) {
            for (Word word : result.writtenWords()) {
                json.writeStartObject();
                JsonObjects.writeSpan(json, "word", word);
                EventFields.writeSpeaker(json, word);
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }

    private static double meanLogConfidence(List<Word> words) {
        return words.stream()
                .mapToDouble(word -> Math.log(Math.max(LEAST_CONFIDENCE, word.confidence())))
                .average()
                .orElse(0);
    }

    private static double compressionRatio(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        Deflater deflater = new Deflater();
        deflater.setInput(bytes);
        deflater.finish();
        int compressed = deflater.deflate(new byte[2 * bytes.length + 64]);
        deflater.end();
        return (double) bytes.length / compressed;
    }
}
