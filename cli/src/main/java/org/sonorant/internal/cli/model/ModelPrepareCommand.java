package org.sonorant.internal.cli.model;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ParakeetStore;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.DownloadNews;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.frontend.LargeEncoder;
import org.sonorant.internal.graph.GraphCache;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "prepare",
        description = {
            "Put a model's search graph and any downloaded weights into the cache.",
            "Later starts only read them, and need no network."
        },
        footer = {"%nExample:", "  SONORANT_CACHE=/var/cache/sonorant sonorant model prepare --model english-large"})
final class ModelPrepareCommand implements Subcommand {
    @Option(
            names = "--model",
            paramLabel = "PATH",
            description = "english, english-large, or a model's folder or jar. Default: english.")
    @Nullable
    Path path;

    @Override
    public int run(Console console) throws IOException {
        ModelFiles model = ModelFiles.named(path);
        if (model.frontEnd().encoder().orElse(null) instanceof LargeEncoder large) {
            try (DownloadNews news = new DownloadNews(console, large.parakeet().name())) {
                console.result(ParakeetStore.ofUser(news)
                        .prepare(large.parakeet(), large.pretrainedNames())
                        .toString());
            }
        }
        GraphCache.ofUser()
                .prepare(model)
                .ifPresentOrElse(
                        file -> console.result(file.toString()),
                        () -> console.message("this model is small enough to need no cache"));
        return DONE;
    }
}
