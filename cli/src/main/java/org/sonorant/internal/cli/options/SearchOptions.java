package org.sonorant.internal.cli.options;

import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.cli.console.Research;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.model.SearchMethod;
import picocli.CommandLine.Option;

/** The options that say which paths live, and what happens where they meet. Those not given keep the model's tuning. */
public final class SearchOptions {
    @Research
    @Option(
            names = "--search",
            paramLabel = "NAME",
            description = "What happens where paths meet: viterbi, path-stack, gpb2 or imm. Default: the model's.")
    @Nullable
    String search;

    @Research
    @Option(
            names = "--stack-size",
            paramLabel = "N",
            description = "How many paths path-stack keeps in one place. Default: the model's.")
    @Nullable
    Integer stackSize;

    @Research
    @Option(
            names = "--stack-distance",
            paramLabel = "X",
            description =
                    "The relative distance up to which path-stack takes two hidden states for the same. Default: the model's.")
    @Nullable
    Double stackDistance;

    @Option(
            names = "--beam",
            paramLabel = "NATS",
            description = "The pruning beam: narrower is faster, with more errors. Default: the model's.")
    @Nullable
    public Double beam;

    @Option(
            names = "--max-paths",
            paramLabel = "N",
            description = "The most active paths in a frame (max-active), which bounds the CPU. Default: the model's.")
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
