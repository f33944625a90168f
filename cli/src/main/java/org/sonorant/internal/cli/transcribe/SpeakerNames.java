package org.sonorant.internal.cli.transcribe;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.options.Labels;
import picocli.CommandLine.Option;

/** The option that names the speaker on each channel. */
final class SpeakerNames {
    @Option(
            names = "--channel-names",
            paramLabel = "NAMES",
            description = "With --channel each, who is on each, as in agent,customer. Default: their numbers.")
    @Nullable
    String names;

    Speakers checked(boolean eachChannel) {
        if (names == null) {
            return new Speakers(eachChannel, List.of());
        }
        if (!eachChannel) {
            throw new UsageException("--channel-names needs --channel each");
        }
        return new Speakers(
                true, ModelOptions.labels(Map.of(Labels.CHANNEL_NAMES, names)).channelNames());
    }
}
