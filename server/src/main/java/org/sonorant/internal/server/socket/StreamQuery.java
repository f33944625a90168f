package org.sonorant.internal.server.socket;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.text.UserText;

/**
 * The query of {@code /v1/stream}.
 *
 * @param name what events and errors call the stream
 * @param subtitles whether finals also come as cues, and with the times of their written words
 */
record StreamQuery(StreamOptions options, String name, boolean subtitles) {
    private static final String NAME = "name";
    private static final String SUBTITLES = "subtitles";
    private static final int LONGEST_NAME = 255;
    private static final List<String> KNOWN = Stream.concat(StreamOptions.NAMES.stream(), Stream.of(NAME, SUBTITLES))
            .toList();

    static StreamQuery parse(Map<String, List<String>> query) throws BadOptionException {
        Map<String, String> values = new HashMap<>();
        for (Map.Entry<String, List<String>> parameter : query.entrySet()) {
            String key = parameter.getKey();
            if (!KNOWN.contains(key)) {
                throw new BadOptionException(UserText.quote(key) + " is no parameter; use " + String.join(", ", KNOWN));
            } else if (parameter.getValue().size() > 1
                    && !key.equals(StreamOptions.WORDS)
                    && !key.equals(StreamOptions.SPOT)) {
                throw new BadOptionException(key + ": give it only once");
            }
            values.put(key, String.join("\n", parameter.getValue()));
        }
        String name = values.getOrDefault(NAME, "stream");
        String subtitles = values.getOrDefault(SUBTITLES, "false");
        if (name.length() > LONGEST_NAME) {
            throw new BadOptionException("name: too long; use at most " + LONGEST_NAME + " characters");
        } else if (!subtitles.matches("true|false")) {
            throw new BadOptionException("subtitles " + UserText.quote(subtitles) + ": write true or false");
        }
        return new StreamQuery(StreamOptions.parse(values), name, Boolean.parseBoolean(subtitles));
    }
}
