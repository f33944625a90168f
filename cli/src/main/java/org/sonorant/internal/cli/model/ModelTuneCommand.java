package org.sonorant.internal.cli.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.bundle.LookAheadTuning;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.SearchOptions;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.stream.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tune",
        description = "Change the search settings that a model stores, and print them. Those not given stay.",
        footer = {"%nExample:", "  sonorant model tune my-model --beam 10 --max-paths 2000"})
final class ModelTuneCommand implements Subcommand {
    @Parameters(paramLabel = "FOLDER", description = "The model.")
    Path folder = Path.of("");

    @Option(
            names = "--acoustic",
            paramLabel = "NAME",
            description = "Which of its acoustic models. Default: its first.")
    @Nullable
    String acoustic;

    @Option(names = "--acoustic-scale", paramLabel = "X", description = "Multiplies acoustic log probabilities.")
    @Nullable
    Float acousticScale;

    @Option(
            names = "--word-penalty",
            paramLabel = "NATS",
            description = "The word insertion penalty: the cost of each word.")
    @Nullable
    Float wordPenalty;

    @Option(names = "--pause-penalty", paramLabel = "NATS", description = "The cost of each pause.")
    @Nullable
    Float pausePenalty;

    @Option(
            names = "--grammar-leeway",
            paramLabel = "X",
            description = "How far speech may stray from a grammar. Less rejects more.")
    @Nullable
    Float grammarLeeway;

    @Option(
            names = "--grammar-weight",
            paramLabel = "X",
            description = "Multiplies a grammar's log probabilities. Less drops fewer short words.")
    @Nullable
    Float grammarWeight;

    @Option(
            names = "--look-ahead-frames",
            paramLabel = "X",
            description = "For how many frames the acoustic look-ahead counts a frame's misfit. More prunes more.")
    @Nullable
    Float lookAheadFrames;

    @Option(
            names = "--look-ahead-share",
            paramLabel = "X",
            description = "The share of the beam that the acoustic look-ahead may take at most.")
    @Nullable
    Float lookAheadShare;

    @Mixin
    SettlingOptions settling = new SettlingOptions();

    @Mixin
    SearchOptions search = new SearchOptions();

    @Override
    public int run(Console console) throws IOException {
        ModelFiles files = ModelFiles.at(folder);
        String name = acoustic == null ? files.acousticNames().get(0) : acoustic;
        SearchTuning old = files.acoustics(name).tuning();
        SearchTuning searched = Engine.tuning(old, search.applyTo(RecognizerOptions.defaults()));
        SearchTuning tuning = UsageException.checking(() -> new SearchTuning(
                Objects.requireNonNullElse(acousticScale, old.acousticScale()),
                Objects.requireNonNullElse(wordPenalty, old.wordPenalty()),
                Objects.requireNonNullElse(pausePenalty, old.pausePenalty()),
                searched.beam(),
                searched.maxPaths(),
                searched.rules(),
                Objects.requireNonNullElse(grammarLeeway, old.grammarLeeway()),
                Objects.requireNonNullElse(grammarWeight, old.grammarWeight()),
                new LookAheadTuning(
                        Objects.requireNonNullElse(
                                lookAheadFrames, old.lookAhead().frames()),
                        Objects.requireNonNullElse(
                                lookAheadShare, old.lookAhead().mostOfBeam())),
                settling.applyTo(old.settling())));
        if (!tuning.equals(old)) {
            Writable.requireFolder(folder);
            new ModelWriter(folder).writeTuning(tuning, name);
        }
        console.result(name + ": " + ModelInfoCommand.describe(tuning));
        return DONE;
    }
}
