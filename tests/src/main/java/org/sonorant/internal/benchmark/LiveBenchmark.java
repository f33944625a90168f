package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.rig.Scratch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What one live stream takes of a machine, as a Markdown table. {@code sonorant latency} has its delays. */
@Command(
        name = "tests/benchmark --live",
        mixinStandardHelpOptions = true,
        description = "Measure the start, the CPU time and the memory of a live stream.")
public final class LiveBenchmark implements Callable<Integer> {
    private static final int FURTHER_STREAMS = 10;

    @Parameters(paramLabel = "MANIFEST", description = "The speech.")
    Path manifest = Path.of("");

    @Option(
            names = "--seconds",
            paramLabel = "SECONDS",
            description = "The length of a live trial. Default: ${DEFAULT-VALUE}.")
    int liveSeconds = 30;

    @Option(names = "--model", paramLabel = "NAME", description = "Or a folder. Default: ${DEFAULT-VALUE}.")
    Path model = Path.of("english");

    public static void main(String[] args) {
        System.exit(new CommandLine(new LiveBenchmark()).execute(args));
    }

    @Override
    public Integer call() throws InterruptedException {
        try (Scratch scratch = new Scratch()) {
            measure(SpeechSet.read(manifest, 1), scratch.path());
            return ExitCode.OK;
        } catch (IOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private void measure(SpeechSet set, Path scratch) throws IOException, InterruptedException {
        Launcher launcher = Launcher.PLAIN.withOptions("--model=" + model);
        Sonorant.of("", launcher, "").prepare(scratch);
        Footprint footprint = new Footprint(launcher, scratch);
        Speech brief = Speech.of(set, 2.0 * liveSeconds, scratch);
        Speech lasting = Speech.of(set, 30.0 * liveSeconds, scratch);
        Markdown.header("measure", "value");
        Markdown.row("launch until ready | %.2f s", footprint.launchSeconds());
        Markdown.row("CPU of one live stream | %.1f%% of a core", 100 * busyCores(brief));
        Markdown.row("CPU while nobody speaks | %.1f%% of a core", 100 * footprint.idleCores(liveSeconds));
        Markdown.row("resident memory | %.0f MB", footprint.oneStreamMegabytes(lasting));
        Markdown.row(
                "each further stream | %.1f MB", footprint.furtherStreamMegabytes(brief, FURTHER_STREAMS, liveSeconds));
    }

    private double busyCores(Speech speech) throws IOException {
        Recognizer recognizer = Recognizer.load(model, RecognizerOptions.defaults());
        // The first time is for the JIT.
        TimedTranscript.of(recognizer, speech.samples());
        return TimedTranscript.of(recognizer, speech.samples()).cpuSeconds() / speech.seconds();
    }
}
