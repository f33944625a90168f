package org.sonorant.internal.cli.train;

import java.nio.file.Path;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.training.recipe.TrainingLog;

/** Prints training's progress, and counts the clips that it skips. */
final class ConsoleLog implements TrainingLog {
    private final Console console;
    private int skipped;

    ConsoleLog(Console console) {
        this.console = console;
    }

    @Override
    public void progress(String line) {
        console.message(line);
    }

    @Override
    public void skipped(String clipId, String reason) {
        skipped++;
        console.message("skipped " + clipId + ": " + reason);
    }

    /** Says what was written, and returns the exit status. */
    int finish(Path written) {
        console.message("wrote " + written + (skipped == 0 ? "" : "; clips skipped: " + skipped));
        return skipped == 0 ? Subcommand.DONE : Subcommand.FAILED;
    }
}
