package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A child process that has ended well.
 *
 * @param cpuSeconds user and system time of all its threads and of its own children
 */
record ChildRun(List<String> output, List<String> log, double cpuSeconds) {
    // Java can't ask for the CPU time of a process that has ended, but the shell that waited for it can.
    private static final String TIMED = "\"$@\" && times >\"$0\"";
    private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d+)m(\\d+)\\D(\\d+)s");

    static ChildRun of(List<String> command, Path scratch) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(scratch, "run");
        Path output = folder.resolve("output");
        Path log = folder.resolve("log");
        Path times = folder.resolve("times");
        List<String> timed = new ArrayList<>(List.of("bash", "-c", TIMED, times.toString()));
        timed.addAll(command);
        Process process = new ProcessBuilder(timed)
                .redirectOutput(output.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            int status = process.waitFor();
            List<String> logLines = Files.readAllLines(log);
            if (status != 0) {
                String lastLine = logLines.isEmpty() ? "no message" : logLines.get(logLines.size() - 1);
                throw new IOException(command.get(0) + " exited with " + status + ": " + lastLine);
            }
            // The first line is the shell's own time.
            return new ChildRun(
                    Files.readAllLines(output),
                    logLines,
                    sumOfTimes(Files.readAllLines(times).get(1)));
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
        }
    }

    private static double sumOfTimes(String line) {
        return MINUTES_AND_SECONDS
                .matcher(line)
                .results()
                .mapToDouble(time -> 60.0 * Integer.parseInt(time.group(1))
                        + Double.parseDouble(time.group(2) + "." + time.group(3)))
                .sum();
    }
}
