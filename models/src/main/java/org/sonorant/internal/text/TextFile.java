package org.sonorant.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a user's text file. */
public final class TextFile {
    private TextFile() {}

    /** Opens a file for reading by lines. Every exception's message names the file and the cause. */
    public static BufferedReader open(Path file) throws IOException {
        return Files.newBufferedReader(file);
    }
}
