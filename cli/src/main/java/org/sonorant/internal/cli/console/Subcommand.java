package org.sonorant.internal.cli.console;

import java.io.IOException;

/** A subcommand whose options are filled in. */
public interface Subcommand {
    int DONE = 0;
    int FAILED = 1;
    int WRONG_USAGE = 2;

    /**
     * Does the work, and returns the exit status.
     *
     * @throws IOException with one line for the user
     */
    int run(Console console) throws IOException, InterruptedException;
}
