package org.sonorant.internal.formats;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;

/** CTM and TRN, as {@code sclite} reads them. A stream goes by its file's name without folder and extension. */
public final class NistFiles {
    private static final Pattern CHANNEL = Pattern.compile("#(\\d+)$");

    private NistFiles() {}

    /** Returns a line for each word. */
    public static Document ctm(String stream) {
        return result -> result.words().stream()
                .map(word -> String.format(
                        Locale.ROOT,
                        "%s %s %.3f %.3f %s %.4f\n",
                        ctmId(stem(withoutChannel(stream))),
                        channel(stream).orElse("1"),
                        word.startSeconds(),
                        word.endSeconds() - word.startSeconds(),
                        word.text(),
                        word.confidence()))
                .collect(Collectors.joining());
    }

    /** Returns one line for the whole stream, also if it has no words. */
    public static Document trn(String stream) {
        StringBuilder words = new StringBuilder();
        return new Document() {
            @Override
            public String add(FinalResult result) {
                words.append(result.text()).append(' ');
                return "";
            }

            @Override
            public String tail() {
                return words + "(" + id(stream) + ")\n";
            }
        };
    }

    /** Returns a path's last part without its extension, and with its channel if it names one. */
    public static String stem(String stream) {
        return withoutChannel(stream).replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "")
                + channel(stream).map(number -> "-" + number).orElse("");
    }

    /** Returns a name in the letters that NIST's validator takes. Those of other alphabets become their code points. */
    public static String ctmId(String name) {
        return name.codePoints()
                .mapToObj(letter -> letter < 0x80 ? Character.toString(letter) : "u" + Integer.toHexString(letter))
                .collect(Collectors.joining())
                .replaceAll("[^A-Za-z0-9_-]", "_");
    }

    private static Optional<String> channel(String stream) {
        return CHANNEL.matcher(stream).results().map(found -> found.group(1)).findFirst();
    }

    private static String withoutChannel(String stream) {
        return CHANNEL.matcher(stream).replaceFirst("");
    }

    /** Spaces and brackets would end the field, and two semicolons would start a comment. */
    private static String id(String stream) {
        return stem(stream).replaceAll("[\\s\\p{Cc}();]", "_");
    }
}
