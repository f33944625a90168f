package org.sonorant.internal.cli.model;

import java.io.IOException;
import java.nio.file.Path;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.format.Writable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "add",
        description = "Copy another model's acoustic models into a model with the same features and states.",
        footer = {"%nExample:", "  sonorant model add my-model my-slds-model"})
final class ModelAddCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "FOLDER", description = "The model to add to. Equal names are replaced.")
    Path folder = Path.of("");

    @Parameters(index = "1", paramLabel = "OTHER", description = "The model to copy from.")
    Path other = Path.of("");

    @Override
    public int run(Console console) throws IOException {
        ModelFiles target = ModelFiles.at(folder);
        ModelFiles source = ModelFiles.at(other);
        Writable.requireFolder(folder);
        for (String name : source.acousticNames()) {
            new ModelWriter(folder).add(source, name);
        }
        console.result(folder + ": " + String.join(", ", target.acousticNames()));
        return DONE;
    }
}
