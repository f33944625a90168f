package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sonorant.internal.cli.Main;

/** A command that has run in a process of its own. */
record Run(int status, List<String> output, List<String> messages) {
    private static final int MINUTES_UNTIL_HUNG = 15;

    /** Runs the classes of this build. The launcher would start a second Maven inside the first. */
    static Run sonorant(Object... arguments) throws IOException, InterruptedException {
        List<Object> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        return of(command.toArray());
    }

    static Run transcribeToEvents(List<String> files, String... options) throws IOException, InterruptedException {
        return sonorant(Stream.of(List.of("transcribe", "--format", "jsonl", "--partials"), List.of(options), files)
                .flatMap(List::stream)
                .toArray());
    }

    static Run of(Object... command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("sonorant", ".out");
        Path messages = Files.createTempFile("sonorant", ".err");
        try {
            Process process = new ProcessBuilder(
                            Stream.of(command).map(Object::toString).toList())
                    .redirectOutput(output.toFile())
                    .redirectError(messages.toFile())
                    .start();
            try {
                assertThat(process.waitFor(MINUTES_UNTIL_HUNG, TimeUnit.MINUTES))
                        .as("the command ends")
                        .isTrue();
            } finally {
                process.destroyForcibly();
            }
            return new Run(
                    process.exitValue(),
                    Files.readAllLines(output),
                    Files.readAllLines(messages).stream()
                            .filter(line -> !isJvmNotice(line))
                            .toList());
        } finally {
            Files.delete(output);
            Files.delete(messages);
        }
    }

    /** Returns the output, after checking that the command succeeded. */
    List<String> successfulOutput() {
        assertThat(status).as("exit status, after %s", messages).isZero();
        return output;
    }

    private static boolean isJvmNotice(String line) {
        return line.startsWith("WARNING: Using incubator modules") || line.contains("Picked up ");
    }
}
