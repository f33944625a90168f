package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.rig.Scratch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@code tests/benchmark}. */
@Command(
        name = "tests/benchmark",
        description = "Compare Sonorant with PocketSphinx. With --jmh as the first argument, run JMH instead.",
        footer = {
            "%nExample:",
            "  tests/benchmark --every 10 --config default= --config 'eager=--max-lag 400' \\",
            "      dev-read/manifest.tsv dev-field/manifest.tsv"
        })
public final class BenchmarkCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "MANIFEST", description = "The sets, named after their folders.")
    List<Path> manifests = new ArrayList<>();

    @Option(names = "--every", paramLabel = "N", description = "Use only every Nth clip.")
    int every = 1;

    @Option(names = "--model", paramLabel = "PATH", description = "For each configuration that names no model itself.")
    @Nullable
    Path model;

    @Option(
            names = "--config",
            paramLabel = "NAME=ARGUMENTS",
            description = "A row for Sonorant with further arguments, split at spaces. Repeat it for more rows.")
    Map<String, String> configurations = new LinkedHashMap<>();

    @Option(names = "--pocketsphinx-model", paramLabel = "FOLDER", description = "Default: ${DEFAULT-VALUE}")
    Path pocketSphinxModel = PocketSphinx.DEBIAN.model();

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new BenchmarkCommand()).execute(arguments));
    }

    @Override
    public Integer call() throws InterruptedException {
        if (every < 1) {
            report("--every must be at least 1");
            return ExitCode.USAGE;
        }
        try {
            compare().forEach(System.out::println);
            return ExitCode.OK;
        } catch (IOException e) {
            report(String.valueOf(e.getMessage()));
            return ExitCode.SOFTWARE;
        }
    }

    private List<String> compare() throws IOException, InterruptedException {
        List<SpeechSet> sets = new ArrayList<>();
        for (Path manifest : manifests) {
            sets.add(SpeechSet.read(manifest, every));
        }
        List<Sonorant> sonorants = configurations.isEmpty()
                ? List.of(sonorant("Sonorant", ""))
                : configurations.entrySet().stream()
                        .map(entry -> sonorant("Sonorant, " + entry.getKey(), entry.getValue()))
                        .toList();
        try (Scratch scratch = new Scratch()) {
            List<PocketSphinx> peers = Stream.of(PocketSphinx.Feeding.values())
                    .map(feeding -> new PocketSphinx(pocketSphinxModel, feeding))
                    .toList();
            Race race = new Race(peers, sonorants, scratch.path(), BenchmarkCommand::report);
            return ResultTable.lines(sonorants.stream().map(Sonorant::name).toList(), race.run(sets));
        }
    }

    private Sonorant sonorant(String name, String extra) {
        List<String> arguments =
                new ArrayList<>(Sonorant.of(name, Launcher.PLAIN, extra).arguments());
        if (model != null && arguments.stream().noneMatch(argument -> argument.startsWith("--model"))) {
            arguments.addAll(List.of("--model", model.toString()));
        }
        return new Sonorant(name, Launcher.PLAIN, arguments);
    }

    private static void report(String message) {
        System.err.println("benchmark: " + message);
    }
}
