package org.sonorant.internal.kafka.client;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The names of a service's topics, three of which follow from the others. */
public record Topics(String audio, String transcripts, String group) {
    // Kafka's own rule, with room for the longest name that is put together here.
    private static final Pattern LEGAL = Pattern.compile("(?!\\.+$)[A-Za-z0-9._-]{1,120}");

    public static final Topics DEFAULT = new Topics("audio", "transcripts", "sonorant");
    public static final int DEFAULT_PARTITIONS = 4;

    public Topics {
        List.of(audio, transcripts, group).forEach(Topics::requireName);
        if (Set.of(transcripts, partialsOf(transcripts), deadLettersOf(transcripts))
                .contains(audio)) {
            throw new IllegalArgumentException("the audio and the results need different topics");
        }
    }

    public static String requireName(String name) {
        if (!LEGAL.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name
                    + "' can't name a topic or a group; use up to 120 letters, digits, dots, dashes and underscores");
        }
        return name;
    }

    public String partials() {
        return partialsOf(transcripts);
    }

    public String deadLetters() {
        return deadLettersOf(transcripts);
    }

    /** Saved streams point at offsets, so they belong to one group and one audio topic. */
    public String states() {
        return group + "." + audio + ".state";
    }

    public static String partialsOf(String transcripts) {
        return transcripts + ".partial";
    }

    private static String deadLettersOf(String transcripts) {
        return transcripts + ".dead";
    }
}
