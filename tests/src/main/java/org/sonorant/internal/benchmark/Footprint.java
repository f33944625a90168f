package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the command takes of a machine: time to start, memory, and CPU in silence. It needs Linux's {@code /proc}. */
record Footprint(Launcher launcher, Path scratch) {
    private static final List<String> LISTEN_TO_PIPE = List.of("transcribe", "--partials", "--raw", Speech.FORMAT, "-");
    private static final int STARTS = 7;
    private static final long LOOK_MILLIS = 100;
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");
    // About 60 dB below full scale.
    private static final double ROOM_NOISE = 30;

    /** Returns the median time of a run on an empty pipe, which ends as soon as it is ready. */
    double launchSeconds() throws IOException, InterruptedException {
        double[] seconds = new double[STARTS];
        for (int run = 0; run < STARTS; run++) {
            long start = System.nanoTime();
            Process process = launcher.start(LISTEN_TO_PIPE);
            process.getOutputStream().close();
            requireSuccess(process);
            seconds[run] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[STARTS / 2];
    }

    /** Returns the peak of resident memory of one stream from a pipe, in millions of bytes. */
    double oneStreamMegabytes(Speech speech) throws IOException, InterruptedException {
        Path input = Files.write(Files.createTempFile(scratch, "speech", ".raw"), speech.samples());
        return peakMegabytes(new ProcessBuilder(launcher.command(LISTEN_TO_PIPE)).redirectInput(input.toFile()));
    }

    /** Returns what each of some further live streams adds to that peak. */
    double furtherStreamMegabytes(Speech speech, int further, int seconds) throws IOException, InterruptedException {
        return (liveMegabytes(speech, 1 + further, seconds) - liveMegabytes(speech, 1, seconds)) / further;
    }

    /** Pipes a quiet room's hiss at its pace, and returns the share of a core that the second half takes. */
    double idleCores(int seconds) throws IOException, InterruptedException {
        Process process = launcher.start(LISTEN_TO_PIPE);
        Random hiss = new Random(1);
        try (OutputStream pipe = process.getOutputStream()) {
            play(hiss, seconds, pipe);
            Duration before = process.info().totalCpuDuration().orElseThrow();
            play(hiss, seconds, pipe);
            return process.info().totalCpuDuration().orElseThrow().minus(before).toMillis() / 1000.0 / seconds;
        } finally {
            process.destroy();
        }
    }

    private static void play(Random hiss, int seconds, OutputStream pipe) throws IOException, InterruptedException {
        ByteBuffer chunk = ByteBuffer.allocate(LiveLoad.CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        long start = System.nanoTime();
        for (long millis = LiveLoad.CHUNK_MILLIS; millis <= 1000L * seconds; millis += LiveLoad.CHUNK_MILLIS) {
            for (chunk.clear(); chunk.hasRemaining(); ) {
                chunk.putShort((short) (ROOM_NOISE * hiss.nextGaussian()));
            }
            TimeUnit.NANOSECONDS.sleep(start + TimeUnit.MILLISECONDS.toNanos(millis) - System.nanoTime());
            pipe.write(chunk.array());
            pipe.flush();
        }
    }

    private double liveMegabytes(Speech speech, int streams, int seconds) throws IOException, InterruptedException {
        Path first = Files.write(
                Files.createTempFile(scratch, "speech", ".raw"),
                Arrays.copyOf(speech.samples(), seconds * Speech.BYTES_A_SECOND));
        return peakMegabytes(new ProcessBuilder(launcher.command(
                List.of("latency", "--streams", Integer.toString(streams), "--raw", Speech.FORMAT, first.toString()))));
    }

    private static double peakMegabytes(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        double peak = Double.NaN;
        while (!process.waitFor(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
            peak = peakSoFar(process).orElse(peak);
        }
        requireSuccess(process);
        return peak;
    }

    private static OptionalDouble peakSoFar(Process process) {
        try {
            Matcher line = PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
            return line.find() ? OptionalDouble.of(Long.parseLong(line.group(1)) * 1024 / 1e6) : OptionalDouble.empty();
        } catch (IOException ended) {
            return OptionalDouble.empty();
        }
    }

    private static void requireSuccess(Process process) throws IOException, InterruptedException {
        if (process.waitFor() != 0) {
            throw new IOException("sonorant exited with " + process.exitValue());
        }
    }
}
