package org.sonorant.internal.cli.transcribe;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.UsageException;
import picocli.CommandLine.Option;

/** The option that names the speaker on each channel. */
final class SpeakerNames {
    @Option(
            names = "--channel-names",
            paramLabel = "NAMES",
            description = "With --channel each, who is on each, as in agent,customer. Default: their numbers.")
    @Nullable
    String names;

    /** Returns the names, which hold nothing that a subtitle's player could take for markup. */
    Speakers checked(boolean eachChannel) {
        if (names == null) {
            return new Speakers(eachChannel, List.of());
        }
        if (!eachChannel) {
            throw new UsageException("--channel-names needs --channel each");
        }
        List<String> list = Stream.of(names.split(",", -1)).map(String::strip).toList();
        if (!list.stream().allMatch(name -> name.matches("[^<>&{}\\\\\\p{Cc}\\p{Zl}\\p{Zp}]+"))) {
            throw new UsageException("--channel-names takes names between commas, without < > & { } or a backslash");
        }
        return new Speakers(true, list);
    }
}
