package org.sonorant.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sonorant.internal.manifest.Clip;

/** Clips of a manifest as files of 16-bit samples at 16 kHz, and all of them end to end. */
record Speech(List<Path> files, byte[] samples) {
    static final int BYTES_A_SECOND = 32_000;
    static final String FORMAT = "s16le:16000:1";

    /** Takes clips from all over the set, so that many speakers are among them, and again if they are too few. */
    static Speech of(SpeechSet set, double leastSeconds, Path scratch) throws IOException {
        List<Clip> all = new ArrayList<>(set.clips());
        Collections.shuffle(all, new Random(1));
        List<Path> files = new ArrayList<>();
        ByteArrayOutputStream samples = new ByteArrayOutputStream();
        while (samples.size() < leastSeconds * BYTES_A_SECOND) {
            Path file = Pcm.convert(all.get(files.size() % all.size()).audio(), scratch);
            files.add(file);
            samples.write(Files.readAllBytes(file));
        }
        return new Speech(files, samples.toByteArray());
    }

    double seconds() {
        return (double) samples.length / BYTES_A_SECOND;
    }

    /** Returns a subcommand with the files as its input. */
    List<String> asInputOf(String... command) {
        return Stream.of(
                        Stream.of(command),
                        Stream.of("--raw", FORMAT),
                        files.stream().map(Path::toString))
                .flatMap(words -> words)
                .toList();
    }

    /**
     * Has {@code transcribe} decode the files twice, and times the second pass, when the JIT has done its work.
     *
     * @param starter starts the command with some arguments
     * @return seconds of audio a second
     */
    double throughput(UnaryOperator<List<String>> starter) throws IOException, InterruptedException {
        // A missing file between the passes gets its line on standard error when its turn comes.
        String marker = files.get(0).resolveSibling("second-pass").toString();
        List<String> arguments = new ArrayList<>(asInputOf("transcribe"));
        arguments.add(marker);
        files.forEach(file -> arguments.add(file.toString()));
        Process process = new ProcessBuilder(starter.apply(arguments))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader log = process.errorReader(UTF_8)) {
            if (log.lines().noneMatch(line -> line.startsWith(marker))) {
                throw new IOException("transcribe ended before its second pass");
            }
            long start = System.nanoTime();
            if (log.readLine() != null) {
                throw new IOException("transcribe failed in its second pass");
            }
            process.waitFor();
            return seconds() / ((System.nanoTime() - start) / 1e9);
        } finally {
            process.destroy();
        }
    }
}
