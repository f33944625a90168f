package org.sonorant.internal.grammar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonorant.internal.text.InputFile;
import org.sonorant.internal.text.TextFile;
import org.sonorant.internal.text.UserText;

/** Reads a grammar's file in the encoding that its JSGF header names. */
public final class GrammarFile {
    private static final Pattern HEADER = Pattern.compile("(?i)\\s*#JSGF\\h+[^\\s;]+\\h+([^\\s;]+)");
    // Enough for the most characters that a text may have, in any encoding.
    private static final int MOST_BYTES = 4 * UserText.MOST_CHARACTERS + 4;

    private GrammarFile() {}

    /** Valid UTF-8 is read as that, since editors convert a file and leave its header. */
    public static UserText read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = InputFile.open(file)) {
            bytes = in.readNBytes(MOST_BYTES);
        }
        Matcher header = HEADER.matcher(new String(bytes, ISO_8859_1));
        if (header.lookingAt() && decode(bytes, UTF_8).isEmpty()) {
            Charset named = charset(file, header.group(1));
            // Windows-1252 is saved under both of these names, and is what any text file falls back to.
            if (!named.equals(UTF_8) && !named.equals(ISO_8859_1)) {
                return UserText.of(
                        file.toString(),
                        decode(bytes, named)
                                .orElseThrow(() -> new IOException(file + ":1: the text is not in " + named
                                        + ", as its header says; save it as UTF-8")));
            }
        }
        try (BufferedReader text = TextFile.open(file, new BufferedInputStream(new ByteArrayInputStream(bytes)))) {
            StringWriter content = new StringWriter();
            text.transferTo(content);
            return UserText.of(file.toString(), content.toString());
        }
    }

    private static Charset charset(Path file, String name) throws IOException {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IOException(file + ":1: " + UserText.quote(name) + " is no known encoding; save it as UTF-8", e);
        }
    }

    private static Optional<String> decode(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}
