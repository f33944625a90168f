package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.sonorant.internal.rig.SonorantProcess;

/** The start of a command line that runs {@code bin/sonorant}, as a user does. */
public record Launcher(List<String> words, List<String> lastOptions) {
    public static final Launcher PLAIN =
            new Launcher(List.of(SonorantProcess.ROOT.resolve("bin/sonorant").toString()), List.of());

    /** Returns it with options that follow the arguments of each command. */
    Launcher withOptions(String... options) {
        return new Launcher(words, List.of(options));
    }

    public List<String> command(List<String> arguments) {
        return Stream.of(words, arguments, lastOptions).flatMap(List::stream).toList();
    }

    /** Starts it with pipes for standard input and output. */
    Process start(List<String> arguments) throws IOException {
        return new ProcessBuilder(command(arguments))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }
}
