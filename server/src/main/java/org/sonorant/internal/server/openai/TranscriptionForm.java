package org.sonorant.internal.server.openai;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.BufferUtil;
import org.sonorant.Recognizer;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.Labels;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.text.TextFile;

/**
 * The fields of a call. Those that only steer Whisper, such as {@code model} and {@code temperature}, are passed over.
 *
 * @param fileName what errors call the file
 */
record TranscriptionForm(String fileName, ResponseFormat format, boolean isDiarized, StreamOptions options) {
    static final int MOST_FIELD_BYTES = 4 * StreamOptions.MOST_CHARACTERS;

    private static final int LONGEST_NAME = 255;

    /** Checks the fields, and moves the audio to a file. */
    static TranscriptionForm read(MultiPartFormData.Parts parts, Path audio, Recognizer plain) throws IOException {
        MultiPart.Part file = parts.getFirst("file");
        if (file == null) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "the form has no file; send the audio as its field 'file'");
        } else if (file.getFileName() == null && file.getLength() <= LONGEST_NAME) {
            throw new Refusal(
                    Refusal.Kind.BAD_REQUEST,
                    "the field 'file' holds text; send the file itself, as curl does with -F file=@talk.wav");
        }
        Hints.requireEnglish("language", field(parts, "language"));
        Hints.requireEnglish("languages[]", field(parts, "languages[]"));
        String formatName = field(parts, "response_format");
        ResponseFormat format = formatName.isEmpty() ? ResponseFormat.JSON : ResponseFormat.parse(formatName);
        boolean isDiarized = format == ResponseFormat.DIARIZED_JSON;
        boolean streams = field(parts, "stream").equalsIgnoreCase("true");
        if (streams && !isDiarized && format != ResponseFormat.JSON && format != ResponseFormat.TEXT) {
            throw new BadOptionException("stream: " + formatName + " comes whole; use json, text or diarized_json");
        }
        String speakers = field(parts, Labels.SPEAKERS);
        boolean needsSpeakers =
                isDiarized && speakers.isEmpty() && Engine.of(plain).options().speakers() == 0;
        Map<String, String> options = new HashMap<>();
        options.put(StreamOptions.FORMAT, "file");
        options.put(
                StreamOptions.WORDS,
                Hints.wordList(
                        field(parts, StreamOptions.WORDS), field(parts, "keywords[]"), field(parts, "prompt"), plain));
        options.put(StreamOptions.GRAMMAR, field(parts, StreamOptions.GRAMMAR));
        options.put(StreamOptions.CHANNEL, field(parts, StreamOptions.CHANNEL));
        options.put(Labels.SPEAKERS, needsSpeakers ? "auto" : speakers);
        options.put(Labels.REDACT, field(parts, Labels.REDACT));
        TranscriptionForm form = new TranscriptionForm(
                nameOf(file), streams ? ResponseFormat.EVENTS : format, isDiarized, StreamOptions.parse(options));
        if (form.options.channel().isEach()) {
            throw new BadOptionException("channel each: a reply holds one transcript; make a call for each channel");
        }
        file.writeTo(audio);
        return form;
    }

    private static String nameOf(MultiPart.Part file) {
        String name = file.getFileName();
        return name == null || name.isBlank() || name.length() > LONGEST_NAME ? "file" : name;
    }

    /** Returns the values of a field, one a line. */
    private static String field(MultiPartFormData.Parts parts, String name) throws IOException {
        StringBuilder values = new StringBuilder();
        for (MultiPart.Part part : parts.getAll(name)) {
            if (values.length() + part.getLength() > MOST_FIELD_BYTES) {
                throw new BadOptionException(
                        name + ": too long; send at most " + StreamOptions.MOST_CHARACTERS + " characters");
            }
            values.append(textOf(part, name)).append('\n');
        }
        return values.toString().strip();
    }

    /** A list often comes straight from a file, as with curl's {@code -F words=@names.txt}, and so in any encoding. */
    private static String textOf(MultiPart.Part part, String name) throws IOException {
        byte[] bytes = BufferUtil.toArray(Content.Source.asByteBuffer(part.createContentSource()));
        try (BufferedReader text =
                TextFile.open(Path.of(name), new BufferedInputStream(new ByteArrayInputStream(bytes)))) {
            StringWriter all = new StringWriter();
            text.transferTo(all);
            return all.toString();
        } catch (IOException e) {
            throw new BadOptionException(String.valueOf(e.getMessage()));
        }
    }
}
