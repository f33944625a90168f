package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.Refiner;
import org.sonorant.internal.rig.Scratch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints Markdown tables of what the second pass gains and costs, beside other ways to run Whisper. */
@Command(name = "tests/benchmark --refine", description = "Measure the second pass. Run it on one core, with taskset.")
public final class RefineBenchmark implements Callable<Integer> {
    enum Part {
        ACCURACY,
        COST,
        MEMORY,
        CONTEXT,
        SILENCE
    }

    @Parameters(paramLabel = "SPEECH", description = "The folder that holds dev-read, dev-field, an4 and noise.")
    Path speech = Path.of("");

    @Option(names = "--whisper", paramLabel = "MODEL", description = "Default: ${DEFAULT-VALUE}.")
    String whisper = "openai/whisper-base";

    @Option(
            names = "--python",
            paramLabel = "PATH",
            description = "A Python with torch, transformers and faster-whisper. Default: no comparison with those.")
    @Nullable
    String python;

    @Option(
            names = "--only",
            paramLabel = "PART",
            split = ",",
            description = "accuracy, cost, memory, context or silence.")
    List<Part> parts = List.of(Part.values());

    @Option(names = "--every", paramLabel = "N", description = "Use only every Nth clip.")
    int every = 1;

    @Option(names = "--long", paramLabel = "SECONDS", description = "The long file's length. Default: 600.")
    int longSeconds = 600;

    @Option(names = "--silence", paramLabel = "MINUTES", description = "How long nobody speaks. Default: 60.")
    int silentMinutes = 60;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new RefineBenchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws InterruptedException {
        if (Math.min(every, Math.min(longSeconds, silentMinutes)) < 1) {
            System.err.println("benchmark: --every, --long and --silence must be at least 1");
            return ExitCode.USAGE;
        }
        try (Scratch scratch = new Scratch()) {
            Recognizer first = Recognizer.english();
            Recognizer both = first.withRefiner(Refiner.load(whisper));
            List<SpeechSet> sets = List.of(set("dev-read/manifest.tsv"), set("dev-field/manifest.tsv"));
            WhisperPeers peers = new WhisperPeers(Optional.ofNullable(python), whisper, scratch.path());
            RefineTrials trials = new RefineTrials(first, both, peers, scratch.path());
            SpeechSet book = trials.joined(SpeechSet.read(speech.resolve("dev-read/manifest.tsv"), 1), longSeconds);
            for (Part part : parts) {
                switch (part) {
                    case ACCURACY -> trials.accuracy(sets);
                    case COST -> trials.cost(book);
                    case MEMORY -> trials.memory(book);
                    case CONTEXT -> ContextTrials.of(whisper).table(sets);
                    case SILENCE ->
                        trials.silence(
                                speech.resolve("noise"),
                                Duration.ofMinutes(silentMinutes),
                                SpeechSet.read(speech.resolve("an4/train.tsv"), 1),
                                every);
                }
                System.out.println();
            }
            return ExitCode.OK;
        } catch (IOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private SpeechSet set(String manifest) throws IOException {
        return SpeechSet.read(speech.resolve(manifest), every);
    }
}
