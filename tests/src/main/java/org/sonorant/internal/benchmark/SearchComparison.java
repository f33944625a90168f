package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.benchmark.RecordedClip.Decoded;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.stream.Engine;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a Markdown row for each acoustic model of some models under each search. */
@Command(name = "tests/benchmark --searches", description = "Compare acoustic models and searches.")
public final class SearchComparison implements Callable<Integer> {
    @Parameters(paramLabel = "MANIFEST", description = "The clips.")
    Path manifest = Path.of("");

    @Option(names = "--model", paramLabel = "PATH", description = "Repeat it for more. Default: the English model.")
    List<Path> models = new ArrayList<>();

    @Option(names = "--every", paramLabel = "N", description = "Use only every Nth clip.")
    int every = 1;

    @Option(
            names = "--exact-every",
            paramLabel = "N",
            description = "Of those, use every Nth for the slow exact filter; default 10.")
    int exactEvery = 10;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private record Row(String model, String search, SpeechSet set, List<CompletableFuture<Decoded>> results) {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new SearchComparison()).execute(arguments));
    }

    @Override
    public Integer call() {
        if (every < 1 || exactEvery < 1) {
            System.err.println("benchmark: --every and --exact-every must be at least 1");
            return ExitCode.USAGE;
        }
        ExecutorService cores =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            SpeechSet set = SpeechSet.read(manifest, every);
            List<SearchTrial> trials = new ArrayList<>();
            for (ModelFiles files : modelFiles()) {
                addTrials(files, set, trials);
            }
            // All come before the first row, because each new search changes the code that the JIT makes for the
            // others.
            System.err.println("benchmark: warming up " + trials.size() + " searches");
            trials.parallelStream().forEach(SearchTrial::warmUp);
            System.out.println("| model | search | clips | WER | CPU s a second | filter steps a frame |");
            System.out.println("| --- | --- | --- | --- | --- | --- |");
            start(trials, set, cores).forEach(SearchComparison::print);
            return ExitCode.OK;
        } catch (IOException | UncheckedIOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        } finally {
            cores.shutdownNow();
        }
    }

    private List<ModelFiles> modelFiles() throws IOException {
        List<ModelFiles> all = new ArrayList<>();
        for (Path model : models) {
            all.add(ModelFiles.named(model));
        }
        return all.isEmpty() ? List.of(ModelFiles.english()) : all;
    }

    /** The acoustic models of a folder share its frames and its search graph. */
    private static void addTrials(ModelFiles files, SpeechSet set, List<SearchTrial> trials) throws IOException {
        Engine first = Engine.load(files, RecognizerOptions.defaults());
        // This only warms up the front end.
        RecordedClip.read(set.clips().get(0).audio(), first);
        List<RecordedClip> clips = set.clips().parallelStream()
                .map(clip -> RecordedClip.read(clip.audio(), first))
                .toList();
        List<String> names = files.acousticNames();
        for (String name : names) {
            Acoustics model = name.equals(names.get(0)) ? first.model() : files.acoustics(name);
            trials.addAll(SearchTrial.allOf(unusedName(name, trials), model, first.task(), clips));
        }
    }

    private static String unusedName(String name, List<SearchTrial> trials) {
        List<String> taken = trials.stream().map(SearchTrial::model).toList();
        String unused = name;
        for (int number = 2; taken.contains(unused); number++) {
            unused = name + " " + number;
        }
        return unused;
    }

    /** Queues every clip of every row, so that no core waits for a row to end. */
    private List<Row> start(List<SearchTrial> trials, SpeechSet set, Executor cores) {
        List<Row> rows = new ArrayList<>();
        for (SearchTrial trial : trials) {
            if (trial.isExact()) {
                SpeechSet few = new SpeechSet(set.name(), forExactFilter(set.clips()));
                Row steady = rows.get(rows.size() - 1);
                rows.add(new Row(
                        trial.model(),
                        steady.search() + ", steady-state filter",
                        few,
                        forExactFilter(steady.results())));
                rows.add(new Row(
                        trial.model(), trial.search(), few, decode(forExactFilter(trial.clips()), trial, cores)));
            } else {
                rows.add(new Row(trial.model(), trial.search(), set, decode(trial.clips(), trial, cores)));
            }
        }
        return rows;
    }

    private <T> List<T> forExactFilter(List<T> all) {
        return IntStream.range(0, all.size())
                .filter(index -> index % exactEvery == 0)
                .mapToObj(all::get)
                .toList();
    }

    private static List<CompletableFuture<Decoded>> decode(
            List<RecordedClip> clips, SearchTrial trial, Executor cores) {
        return clips.stream()
                .map(clip -> CompletableFuture.supplyAsync(() -> clip.decode(trial.engine()), cores))
                .toList();
    }

    private static void print(Row row) {
        List<Decoded> clips =
                row.results().stream().map(CompletableFuture::join).toList();
        System.out.println(String.format(
                Locale.ROOT,
                "| `%s` | %s | %d | %.1f%% | %.3f | %,.0f |",
                row.model(),
                row.search(),
                clips.size(),
                100
                        * row.set()
                                .errors(clips.stream().map(Decoded::text).toList())
                                .rate(),
                clips.stream().mapToDouble(Decoded::cpuNanos).sum()
                        / 1e9
                        / clips.stream().mapToDouble(Decoded::seconds).sum(),
                clips.stream().mapToDouble(Decoded::filterSteps).sum()
                        / clips.stream().mapToDouble(Decoded::frames).sum()));
    }
}
