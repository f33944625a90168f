package org.sonorant.internal.rig;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonorant.internal.cli.Main;

/** The command of this build in a process of its own, which can be signalled and ends with this JVM at the latest. */
public final class SonorantProcess implements AutoCloseable {
    public static final Path ROOT =
            Path.of(System.getProperty("sonorant.root", "..")).toAbsolutePath().normalize();
    /** For a process that is too short-lived to repay the optimising compiler, which vectors need. */
    public static final List<String> FRUGAL = List.of("-XX:TieredStopAtLevel=1", "-Dsonorant.vectors=off");
    /** Decodes as fast as the launcher's JVM does. */
    public static final List<String> FAST = List.of(
            "--add-modules=jdk.incubator.vector",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages",
            "-XX:FreqInlineSize=120");

    private final Process process;
    private final Path output;
    private final Path log;
    private final Thread killer;

    public SonorantProcess(Path scratch, List<String> jvmFlags, List<String> arguments) throws IOException {
        output = Files.createTempFile(scratch, "output", ".txt");
        log = Files.createTempFile(scratch, "log", ".txt");
        process = new ProcessBuilder(command(jvmFlags, arguments))
                .redirectOutput(output.toFile())
                .redirectError(log.toFile())
                .start();
        killer = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(killer);
    }

    public static List<String> command(List<String> jvmFlags, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:MaxTenuringThreshold=1",
                "-XX:-UsePerfData",
                "-Dsonorant.broker=" + ROOT.resolve("kafka-broker/target/broker")));
        command.addAll(jvmFlags);
        command.addAll(List.of("-cp", classPath(), Main.class.getName()));
        command.addAll(arguments);
        return command;
    }

    /** Leaves out the rig's own classes, which the command does not need, as a {@link ClassArchive} takes only jars. */
    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !Path.of(entry).endsWith("tests/target/classes"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    public List<String> output() throws IOException {
        return Files.readAllLines(output);
    }

    public String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for a line of the log, and returns the pattern's first group. */
    public String awaitLog(String regex) {
        Pattern pattern = Pattern.compile(regex + "[^\\n]*\\n");
        await("a log line like " + regex, () -> pattern.matcher(log()).find());
        return pattern.matcher(log()).results().findFirst().orElseThrow().group(1);
    }

    /** Waits for a condition, and fails at once if the process ends. */
    public void await(String what, Callable<Boolean> condition) {
        Patience.await(what, () -> {
            boolean wasAlive = process.isAlive();
            boolean met = condition.call();
            if (!met && !wasAlive) {
                throw new IllegalStateException("the process ended before " + what + ": " + log());
            }
            return met;
        });
    }

    public int awaitExit() throws IOException, InterruptedException {
        if (!process.waitFor(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS)) {
            throw new IOException("the process does not end: " + log());
        }
        return process.exitValue();
    }

    /** Waits for the process to succeed, and returns its output. */
    public List<String> awaitSuccess() throws IOException, InterruptedException {
        if (awaitExit() != 0) {
            throw new IOException("the process exited with " + process.exitValue() + ": " + log());
        }
        return output();
    }

    /** Sends SIGTERM, and requires a clean end. */
    public void terminate() throws IOException, InterruptedException {
        process.destroy();
        awaitSuccess();
    }

    /** Sends a signal such as {@code STOP}. */
    public void signal(String signal) throws IOException, InterruptedException {
        String kill = "kill -" + signal + " " + process.pid();
        if (new ProcessBuilder("sh", "-c", kill).start().waitFor() != 0) {
            throw new IOException(kill + " failed");
        }
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Returns the CPU time of all its threads so far. */
    public double cpuSeconds() {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1000.0;
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(killer);
    }
}
