package org.sonorant.internal.server.openai;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.BufferUtil;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.Labels;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.text.TextFile;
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
        } else if (file.getFileName() == null && file.getLength() <= LONGEST_NAME) {
            throw new Refusal(
                    Refusal.Kind.BAD_REQUEST,
                    "the field 'file' holds text; send the file itself, as curl does with -F file=@talk.wav");
        }
        requireEnglish(parts, "language");
        requireEnglish(parts, "languages[]");
        if (field(parts, "stream").equalsIgnoreCase("true")) {
            throw new BadOptionException("stream: the reply comes whole; for events, use the WebSocket /v1/stream");
        }
        String format = field(parts, "response_format");
        Map<String, String> options = new HashMap<>();
        options.put(StreamOptions.FORMAT, "file");
        options.put(StreamOptions.WORDS, field(parts, StreamOptions.WORDS) + "\n" + keywords(parts));
        options.put(StreamOptions.GRAMMAR, field(parts, StreamOptions.GRAMMAR));
        options.put(StreamOptions.CHANNEL, field(parts, StreamOptions.CHANNEL));
        options.put(Labels.SPEAKERS, field(parts, Labels.SPEAKERS));
        options.put(Labels.REDACT, field(parts, Labels.REDACT));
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

    /** A list names the languages that may be spoken. */
    private static void requireEnglish(MultiPartFormData.Parts parts, String name) throws IOException {
        String languages = field(parts, name);
        if (!languages.isEmpty() && languages.lines().noneMatch(code -> code.matches("(?i)auto|english|en([-_].*)?"))) {
            throw new BadOptionException(name + " " + UserText.quote(languages) + ": only English is heard; use en");
        }
    }

    /** They are plain names, and in quotes nothing is taken for a comment, phones or a boost. */
    private static String keywords(MultiPartFormData.Parts parts) throws IOException {
        return StreamOptions.entries("keywords[]", field(parts, "keywords[]")).stream()
                .map(name -> '"' + name.replace("\"", "") + '"')
                .collect(Collectors.joining("\n"));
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
