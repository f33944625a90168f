package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.acoustic.MemorylessModel;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.stream.FrameDecoder;
import org.sonorant.model.SearchMethod;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a Markdown row for each acoustic model of a model under each search. */
@Command(name = "tests/benchmark --searches", description = "Compare the acoustic models and searches of a model.")
public final class SearchComparison implements Callable<Integer> {
    private static final int[] STACK_SIZES = {1, 2, 4, 8};

    @Parameters(paramLabel = "MANIFEST", description = "The clips.")
    Path manifest = Path.of("");

    @Option(names = "--model", paramLabel = "PATH", description = "Default: the English model.")
    @Nullable
    Path model;

    @Option(names = "--every", paramLabel = "N", description = "Use only every Nth clip.")
    int every = 1;

    @Option(names = "--exact-every", paramLabel = "N", description = "The same for the slow exact filter; default 50.")
    int exactEvery = 50;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private record Decoded(String text, double seconds, long cpuNanos, long filterSteps) {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new SearchComparison()).execute(arguments));
    }

    @Override
    public Integer call() {
        if (every < 1 || exactEvery < 1) {
            System.err.println("benchmark: --every and --exact-every must be at least 1");
            return ExitCode.USAGE;
        }
        try {
            ModelFiles files = model == null ? ModelFiles.english() : ModelFiles.at(model);
            System.out.println("| model | search | clips | WER | CPU s a second | filter steps a frame |");
            System.out.println("| --- | --- | --- | --- | --- | --- |");
            for (String name : files.acousticNames()) {
                compare(name, new Engine(files.load(name), RecognizerOptions.defaults()));
            }
            return ExitCode.OK;
        } catch (IOException | UncheckedIOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private void compare(String name, Engine engine) throws IOException {
        SpeechSet set = SpeechSet.read(manifest, every);
        for (SearchMethod method : SearchMethod.values()) {
            RecognizerOptions options = engine.options().withSearch(method);
            if (method == SearchMethod.PATH_STACK) {
                for (int size : STACK_SIZES) {
                    printRow(name, method.label() + " " + size, engine, options.withStackSize(size), set);
                }
            } else {
                printRow(name, method.label(), engine, options, set);
            }
        }
        if (!(engine.model().acoustic() instanceof MemorylessModel)) {
            SpeechSet few = SpeechSet.read(manifest, exactEvery);
            RecognizerOptions imm = engine.options().withSearch(SearchMethod.IMM);
            printRow(name, "imm, steady-state filter", engine, imm, few);
            printRow(name, "imm, exact filter", engine, imm.withExactFilter(true), few);
        }
    }

    private static void printRow(String name, String search, Engine loaded, RecognizerOptions options, SpeechSet set) {
        Engine engine = new Engine(loaded.model(), loaded.graph(), options);
        // The first clip is decoded twice, so that a row does not pay for compiling its search.
        if (!options.exactFilter()) {
            decode(engine, set.clips().get(0).audio());
        }
        List<Decoded> clips = set.clips().parallelStream()
                .map(clip -> decode(engine, clip.audio()))
                .toList();
        double seconds = clips.stream().mapToDouble(Decoded::seconds).sum();
        double frames = seconds * engine.model().frontEnd().spectrum().framesPerSecond();
        System.out.println(String.format(
                Locale.ROOT,
                "| `%s` | %s | %d | %.1f%% | %.3f | %,.0f |",
                name,
                search,
                clips.size(),
                100 * set.errors(clips.stream().map(Decoded::text).toList()).rate(),
                clips.stream().mapToDouble(Decoded::cpuNanos).sum() / 1e9 / seconds,
                clips.stream().mapToDouble(Decoded::filterSteps).sum() / frames));
    }

    private static Decoded decode(Engine engine, Path audio) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        StringJoiner text = new StringJoiner(" ");
        FrameDecoder decoder = engine.newFrameDecoder("", RecognitionListener.ofWords(word -> text.add(word.text())));
        FeatureStream features = engine.newFeatureStream(decoder);
        try (AudioSource source = AudioFiles.open(audio).resampledTo(engine.sampleRate())) {
            float[] samples = new float[engine.sampleRate()];
            for (int count = 0; count >= 0; count = source.read(samples, 0, samples.length)) {
                features.accept(samples, 0, count);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        features.flush();
        decoder.endUtterance(features.position());
        return new Decoded(
                text.toString(),
                (double) features.position() / engine.sampleRate(),
                ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start,
                decoder.filterSteps());
    }
}
