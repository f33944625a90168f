package org.sonorant.internal.kafka.client;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Takes the secrets of a client's settings out of messages. Kafka's parsers quote what they stumble over. */
final class Secrets {
    private static final String HIDDEN = "[hidden]";
    private static final Pattern SECRET_NAME =
            Pattern.compile("password|passphrase|secret|credential|jaas|user\\.info|(key|token)$");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
    // What is no secret in a JAAS entry, and would make messages unreadable if it were hidden.
    private static final Pattern JAAS_SYNTAX = Pattern.compile(
            "^\\s*[\\w.]+LoginModule\\s+(required\\s)?|(?<=\\s)(username|password)\\s*=", Pattern.CASE_INSENSITIVE);

    private final Set<String> words;

    /** Secrets are hidden word by word, because a parser may quote any piece of one. */
    Secrets(Map<String, String> settings) {
        words = settings.entrySet().stream()
                .filter(setting -> SECRET_NAME.matcher(lower(setting.getKey())).find())
                .map(setting -> JAAS_SYNTAX.matcher(setting.getValue()).replaceAll(" "))
                .flatMap(value -> WORD.matcher(value).results())
                .map(word -> lower(word.group()))
                .collect(Collectors.toSet());
    }

    String hideIn(String message) {
        if (message.contains("JAAS config")) {
            return "sasl.jaas.config is malformed: write MODULE required NAME=\"VALUE\" ... and end with a semicolon";
        }
        return WORD.matcher(message)
                .replaceAll(
                        word -> Matcher.quoteReplacement(words.contains(lower(word.group())) ? HIDDEN : word.group()));
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
