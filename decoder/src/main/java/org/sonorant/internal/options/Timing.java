package org.sonorant.internal.options;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sonorant.Mode;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.text.UserText;

/** How soon one stream wants its words and its finals, where that is not left to the service. */
public record Timing(Optional<Mode> mode, Optional<Duration> endingPause) {
    public static final Timing NONE = new Timing(Optional.empty(), Optional.empty());
    static final String MODE = "mode";
    static final String ENDING_PAUSE = "ending_pause";

    static Timing parse(String mode, String millis) throws BadOptionException {
        if (!mode.matches("(?i)|fast|balanced|accurate")) {
            throw new BadOptionException("mode " + UserText.quote(mode) + ": write fast, balanced or accurate");
        } else if (!millis.matches("|[5-9][0-9]|[1-9][0-9]{2,4}")) {
            throw new BadOptionException(
                    "ending_pause " + UserText.quote(millis) + ": write milliseconds, from 50 to 99999");
        }
        return new Timing(
                Optional.of(mode)
                        .filter(name -> !name.isEmpty())
                        .map(name -> Mode.valueOf(name.toUpperCase(Locale.ROOT))),
                Optional.of(millis)
                        .filter(text -> !text.isEmpty())
                        .map(text -> Duration.ofMillis(Long.parseLong(text))));
    }

    Engine applyTo(Engine engine) {
        Engine inMode = mode.map(engine::inMode).orElse(engine);
        return endingPause
                .map(pause -> inMode.with(inMode.options().withEndingPause(pause)))
                .orElse(inMode);
    }

    Map<String, String> values() {
        return new TreeMap<>(Map.of(
                MODE,
                mode.map(Mode::name).orElse(""),
                ENDING_PAUSE,
                endingPause.map(pause -> "" + pause.toMillis()).orElse("")));
    }
}
