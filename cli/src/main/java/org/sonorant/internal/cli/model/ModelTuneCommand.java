package org.sonorant.internal.cli.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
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

    @Mixin
    SearchOptions search = new SearchOptions();

    @Override
    public int run(Console console) throws IOException {
        ModelFiles files = ModelFiles.at(folder);
        String name = acoustic == null ? files.acousticNames().get(0) : acoustic;
        SearchTuning old = files.acoustics(name).tuning();
        SearchTuning searched = Engine.tuning(old, search.applyTo(RecognizerOptions.defaults()));
        SearchTuning tuning = UsageException.checking(() -> searched.withScores(
                Objects.requireNonNullElse(acousticScale, old.acousticScale()),
                Objects.requireNonNullElse(wordPenalty, old.wordPenalty())));
        if (!tuning.equals(old)) {
            Writable.requireFolder(folder);
            new ModelWriter(folder).writeTuning(tuning, name);
        }
        console.result(name + ": " + ModelInfoCommand.describe(tuning));
        return DONE;
    }
}
