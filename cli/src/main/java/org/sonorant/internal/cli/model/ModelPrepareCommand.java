package org.sonorant.internal.cli.model;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.graph.GraphCache;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "prepare",
        description = {
            "Build a model's search graph into the cache, and print its file.",
            "Later starts only read it, so the cache may then be read-only."
        },
        footer = {"%nExample:", "  SONORANT_CACHE=/var/cache/sonorant sonorant model prepare"})
final class ModelPrepareCommand implements Subcommand {
    @Option(
            names = "--model",
            paramLabel = "PATH",
            description = "A model's folder or jar. Default: the English model.")
    @Nullable
    Path path;

    @Override
    public int run(Console console) throws IOException {
        ModelFiles model = path == null ? ModelFiles.english() : ModelFiles.at(path);
        GraphCache.ofUser()
                .prepare(model)
                .ifPresentOrElse(
                        file -> console.result(file.toString()),
                        () -> console.message("this model is small enough to need no cache"));
        return DONE;
    }
}
