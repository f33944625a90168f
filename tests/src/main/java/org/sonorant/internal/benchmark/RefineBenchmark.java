package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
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
        SILENCE
    }

    @Parameters(paramLabel = "SPEECH", description = "The folder that holds the four dev sets, an4 and noise.")
    Path speech = Path.of("");

    @Option(names = "--models", paramLabel = "MODEL", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    List<String> models = List.of("nvidia/parakeet-ctc-0.6b", "openai/whisper-base");

    @Option(names = "--model", paramLabel = "NAME", description = "english, the default, or english-large.")
    String model = "english";

    @Option(
            names = "--python",
            paramLabel = "PATH",
            description = "A Python with torch, transformers and faster-whisper. Default: no comparison with those.")
    @Nullable
    String python;

    @Option(names = "--only", paramLabel = "PART", split = ",", description = "accuracy, cost, memory or silence.")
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
            Recognizer first = Recognizer.load(Path.of(model), RecognizerOptions.defaults());
            for (String refiner : models) {
                System.out.println("`--refine " + refiner + "`\n");
                Optional<String> ofPeers = Optional.ofNullable(python).filter(any -> refiner.contains("whisper"));
                WhisperPeers peers = new WhisperPeers(ofPeers, refiner, scratch.path());
                run(new RefineTrials(first, first.withRefiner(Refiner.load(refiner)), peers, scratch.path()));
            }
            return ExitCode.OK;
        } catch (IOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private void run(RefineTrials trials) throws IOException, InterruptedException {
        List<SpeechSet> sets = new ArrayList<>();
        for (String name : List.of("dev-read", "dev-field", "dev-talk", "dev-calls")) {
            sets.add(SpeechSet.read(speech.resolve(name + "/manifest.tsv"), every));
        }
        SpeechSet book = trials.joined(SpeechSet.read(speech.resolve("dev-read/manifest.tsv"), 1), longSeconds);
        for (Part part : parts) {
            switch (part) {
                case ACCURACY -> trials.accuracy(sets);
                case COST -> trials.cost(book);
                case MEMORY -> trials.memory(model, book);
                case SILENCE ->
                    trials.silence(
                            speech.resolve("noise"),
                            Duration.ofMinutes(silentMinutes),
                            SpeechSet.read(speech.resolve("an4/train.tsv"), 1),
                            every);
            }
            System.out.println();
        }
    }
}
