package org.sonorant.internal.formats;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.Word;

/** CTM, TRN and RTTM, as NIST's tools read them. A stream goes by its file's name without folder and extension. */
public final class NistFiles {
    private static final Pattern CHANNEL = Pattern.compile("#(\\d+)$");

    private static final double PAUSE_OF_A_TURN_SECONDS = 1;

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

    /** Returns a line for each turn of a speaker, which a long pause ends too. Each channel has speakers of its own. */
    public static Document rttm(String stream) {
        return new Document() {
            private Optional<Word> turn = Optional.empty();

            @Override
            public String add(FinalResult result) {
                StringBuilder lines = new StringBuilder();
                for (Word word : result.words()) {
                    if (turn.isPresent()
                            && (turn.get().speaker() != word.speaker()
                                    || word.startSeconds() - turn.get().endSeconds() >= PAUSE_OF_A_TURN_SECONDS)) {
                        lines.append(tail());
                    }
                    turn = Optional.of(
                            new Word("", turn.orElse(word).startSeconds(), word.endSeconds(), 1, word.speaker()));
                }
                return lines.toString();
            }

            @Override
            public String tail() {
                String line = turn.map(span -> String.format(
                                Locale.ROOT,
                                "SPEAKER %s %s %.3f %.3f <NA> <NA> %sspeaker_%d <NA> <NA>\n",
                                ctmId(stem(withoutChannel(stream))),
                                channel(stream).orElse("1"),
                                span.startSeconds(),
                                span.endSeconds() - span.startSeconds(),
                                channel(stream)
                                        .map(number -> "channel_" + number + "_")
                                        .orElse(""),
                                Math.max(1, span.speaker())))
                        .orElse("");
                turn = Optional.empty();
                return line;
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
