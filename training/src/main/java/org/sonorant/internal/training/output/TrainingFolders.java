package org.sonorant.internal.training.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.training.recipe.Checkpoints;

/** The folders of a training run: one for the model, and one for checkpoints that is kept only if the user named it. */
public record TrainingFolders(Path model, Path checkpoints, boolean keepsCheckpoints) {
    private static final String DEFAULT_CHECKPOINTS = "unfinished-training";

    /** Makes both folders and checks that they can be written and that no model would be lost. */
    public static TrainingFolders prepare(Path model, Optional<Path> checkpoints) throws IOException {
        Path work = checkpoints.orElse(model.resolve(DEFAULT_CHECKPOINTS));
        if (ModelFiles.holdsModel(model)) {
            throw new IOException(model
                    + ": holds a model already; delete it, or train into a new folder and use 'sonorant model add'");
        }
        Writable.requireFolder(model);
        Writable.requireFolder(work);
        return new TrainingFolders(model, work, checkpoints.isPresent());
    }

    /** Writes the model, and only then lets go of the checkpoints. */
    public void finish(Model trained, String acousticName) throws IOException {
        try {
            new ModelWriter(model).write(trained, acousticName);
        } catch (IOException e) {
            throw Writable.refusal(model, e);
        }
        if (!keepsCheckpoints) {
            deleteCheckpoints();
        }
    }

    private void deleteCheckpoints() throws IOException {
        for (Path file : checkpointFolderEntries()) {
            if (Checkpoints.owns(file)) {
                Files.delete(file);
            }
        }
        if (checkpointFolderEntries().isEmpty() && !Files.isSymbolicLink(checkpoints)) {
            Files.delete(checkpoints);
        }
    }

    private List<Path> checkpointFolderEntries() throws IOException {
        try (Stream<Path> entries = Files.list(checkpoints)) {
            return entries.toList();
        }
    }
}
