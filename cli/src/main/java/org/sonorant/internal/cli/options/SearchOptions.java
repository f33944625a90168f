package org.sonorant.internal.cli.options;

import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.model.SearchMethod;
import picocli.CommandLine.Option;

/** The options that say which paths live, and what happens where they meet. Those not given keep the model's tuning. */
public final class SearchOptions {
    @Option(
            names = "--search",
            paramLabel = "NAME",
            description = "What happens where paths meet: viterbi, path-stack, gpb2 or imm.")
    @Nullable
    String search;

    @Option(names = "--stack-size", paramLabel = "N", description = "How many paths path-stack keeps in one place.")
    @Nullable
    Integer stackSize;

    @Option(
            names = "--stack-distance",
            paramLabel = "X",
            description = "The relative distance up to which path-stack takes two hidden states for the same.")
    @Nullable
    Double stackDistance;

    @Option(names = "--beam", paramLabel = "NATS", description = "How far below the best a path may score and live.")
    @Nullable
    public Double beam;

    @Option(
            names = "--max-paths",
            paramLabel = "N",
            description = "About how many paths are extended in a frame at most.")
    @Nullable
    public Integer maxPaths;

    public RecognizerOptions applyTo(RecognizerOptions defaults) {
        return UsageException.checking(() -> {
            RecognizerOptions options = search == null ? defaults : defaults.withSearch(SearchMethod.ofLabel(search));
            options = beam == null ? options : options.withBeam(beam);
            options = maxPaths == null ? options : options.withMaxPaths(maxPaths);
            options = stackSize == null ? options : options.withStackSize(stackSize);
            return stackDistance == null ? options : options.withStackDistance(stackDistance);
        });
    }
}
