package org.sonorant.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.latency.report.LineChart;
import org.sonorant.internal.rig.Scratch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** All figures of speed, delay and memory, as Markdown. */
@Command(
        name = "tests/benchmark --speed",
        mixinStandardHelpOptions = true,
        description = "Measure CPU time beside PocketSphinx and Sphinx4, delays, memory and the start.")
public final class SpeedBenchmark implements Callable<Integer> {
    private static final int FURTHER_STREAMS = 10;

    enum Part {
        COST,
        LAG,
        MODES,
        LIVE
    }

    @Parameters(paramLabel = "MANIFEST", description = "The speech.")
    Path manifest = Path.of("");

    @Option(names = "--only", split = ",", paramLabel = "PART", description = "Some of cost, lag, modes and live.")
    List<Part> parts = new ArrayList<>();

    @Option(
            names = "--jdk",
            paramLabel = "FOLDER",
            description = "A JDK to run with each width of vectors. Repeat it for more.")
    List<Path> jdks = new ArrayList<>();

    @Option(
            names = "--live",
            paramLabel = "SECONDS",
            description = "The length of a live trial. Default: ${DEFAULT-VALUE}.")
    int liveSeconds = 30;

    @Option(names = "--plots", paramLabel = "FOLDER", description = "Where to write the two plots.")
    @Nullable
    Path plots;

    @Option(names = "--model", paramLabel = "NAME", description = "For modes and live. Default: ${DEFAULT-VALUE}.")
    Path model = Path.of("english");

    public static void main(String[] args) {
        System.exit(new CommandLine(new SpeedBenchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws InterruptedException {
        try (Scratch scratch = new Scratch()) {
            if (plots != null) {
                Writable.requireFolder(plots);
            }
            SpeechSet set = SpeechSet.read(manifest, 1);
            Sonorant.of("", Launcher.PLAIN, "").prepare(scratch.path());
            for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
                switch (part) {
                    case COST ->
                        plot(
                                "wer-cpu.svg",
                                new CostRace(set, jdks, scratch.path(), System.err::println).run(System.out::println));
                    case LAG -> plot("wer-lag.svg", new LagSweep(manifest, scratch.path()).run(System.out::println));
                    case MODES -> new ModeTrials(set, ModelFiles.named(model)).table();
                    case LIVE -> measureLive(set, scratch.path());
                }
                System.out.println();
            }
            return ExitCode.OK;
        } catch (IOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private void measureLive(SpeechSet set, Path scratch) throws IOException, InterruptedException {
        System.out.println("| measure | value |\n| --- | --- |");
        Launcher launcher = Launcher.PLAIN.withOptions("--model=" + model);
        Footprint footprint = new Footprint(launcher, scratch);
        Speech brief = Speech.of(set, 2.0 * liveSeconds, scratch);
        Speech lasting = Speech.of(set, 30.0 * liveSeconds, scratch);
        row("launch until ready", "%.2f s", footprint.launchSeconds());
        response("chunk in to event out, warm", LatencyRun.of(brief.asInputOf("--model=" + model), scratch));
        response(
                "the same from a cold JVM",
                LatencyRun.of(
                        Speech.of(set, liveSeconds, scratch).asInputOf("--model=" + model, "--warm-up", "0"), scratch));
        LiveCost cost = LiveCost.of(model, brief);
        row(
                "CPU of one live stream",
                "%.3f s a second, %.2f times its matrices alone",
                cost.stream(),
                cost.stream() / cost.matrices());
        row("CPU while nobody speaks", "%.1f%% of a core", 100 * footprint.idleCores(liveSeconds));
        row("resident memory, one stream", "%.0f MB", footprint.oneStreamMegabytes(lasting));
        row("each further stream", "%.1f MB", footprint.furtherStreamMegabytes(brief, FURTHER_STREAMS, liveSeconds));
        Allocation.Count allocated = Allocation.measure(
                Recognizer.load(model, RecognizerOptions.defaults()), Speech.of(set, 5.0 * liveSeconds, scratch));
        row(
                "allocation once warm",
                "%.0f bytes an event, and %d in all chunks without one",
                allocated.bytesPerEvent(),
                allocated.otherBytes());
        double one = lasting.throughput(launcher.behind("taskset", "-c", cores(1))::command);
        double two = lasting.throughput(launcher.behind("taskset", "-c", cores(2))::command);
        row("two cores against one", "%.2f times: %.1f against %.1f s of audio a second", two / one, two, one);
    }

    /** Returns the first few cores that this process may use, which in a container need not start at 0. */
    private static String cores(int count) throws IOException {
        Matcher line =
                Pattern.compile("Cpus_allowed:\\s*(\\S+)").matcher(Files.readString(Path.of("/proc/self/status")));
        BigInteger mask = new BigInteger(line.find() ? line.group(1).replace(",", "") : "3", 16);
        return IntStream.range(0, mask.bitLength())
                .filter(mask::testBit)
                .limit(count)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(","));
    }

    private static void response(String label, LatencyRun run) {
        row(
                label,
                "p50 %.1f ms, p99 %.1f ms, at most %.0f ms; %.1f s of audio lost",
                run.millis("response", "p50"),
                run.millis("response", "p99"),
                run.millis("response", "max"),
                run.figure("lost_seconds"));
    }

    private static void row(String label, String format, Object... values) {
        System.out.println(ResultTable.measure(label, format, values));
    }

    private void plot(String name, LineChart chart) throws IOException {
        if (plots != null) {
            Writable.write(plots.resolve(name), chart.svg().getBytes(UTF_8));
        }
    }
}
