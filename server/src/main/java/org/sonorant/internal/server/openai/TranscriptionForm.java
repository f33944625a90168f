package org.sonorant.internal.server.openai;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartFormData;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.text.UserText;

/**
 * The fields of a call. Those that only steer Whisper, such as {@code model} and {@code prompt}, are passed over.
 *
 * @param fileName what errors call the file
 */
record TranscriptionForm(String fileName, ResponseFormat format, StreamOptions options) {
    static final int MOST_FIELD_BYTES = 4 * StreamOptions.MOST_CHARACTERS;

    private static final int LONGEST_NAME = 255;

    /** Checks the fields, and moves the audio to a file. */
    static TranscriptionForm read(MultiPartFormData.Parts parts, Path audio) throws IOException {
        MultiPart.Part file = parts.getFirst("file");
        if (file == null) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "the form has no file; send the audio as its field 'file'");
        }
        String language = field(parts, "language");
        if (!language.matches("(?i)|auto|english|en([-_].*)?")) {
            throw new BadOptionException("language " + UserText.quote(language) + ": only English is heard; use en");
        } else if (field(parts, "stream").equalsIgnoreCase("true")) {
            throw new BadOptionException("stream: the reply comes whole; for events, use the WebSocket /v1/stream");
        }
        String format = field(parts, "response_format");
        Map<String, String> options = new HashMap<>();
        options.put(StreamOptions.FORMAT, "file");
        options.put(StreamOptions.WORDS, field(parts, "keywords[]") + "\n" + field(parts, StreamOptions.WORDS));
        options.put(StreamOptions.GRAMMAR, field(parts, StreamOptions.GRAMMAR));
        options.put(StreamOptions.CHANNEL, field(parts, StreamOptions.CHANNEL));
        TranscriptionForm form = new TranscriptionForm(
                nameOf(file),
                format.isEmpty() ? ResponseFormat.JSON : ResponseFormat.parse(format),
                StreamOptions.parse(options));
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
    private static String field(MultiPartFormData.Parts parts, String name) throws BadOptionException {
        StringBuilder values = new StringBuilder();
        for (MultiPart.Part part : parts.getAll(name)) {
            if (values.length() + part.getLength() > MOST_FIELD_BYTES) {
                throw new BadOptionException(
                        name + ": too long; send at most " + StreamOptions.MOST_CHARACTERS + " characters");
            }
            values.append(part.getContentAsString(UTF_8)).append('\n');
        }
        return values.toString().strip();
    }
}
