package org.sonorant.internal.cli.console;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Words any failure as one line: the thing, the cause and the way out. */
public final class ErrorLine {
    private ErrorLine() {}

    public static String of(Throwable error) {
        if (error instanceof OutOfMemoryError) {
            return "sonorant: out of memory with a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB; allow more, as in SONORANT_JAVA_OPTS=-Xmx12g";
        } else if (error instanceof FileSystemException refusal) {
            return refusal.getFile() + ": " + reason(refusal) + "; check the path and its permissions";
        } else if (error instanceof InvalidPathException path) {
            return path.getInput() + ": not a path (" + path.getReason() + "); rename the file or use a UTF-8 locale";
        } else if (error instanceof IOException && error.getMessage() != null) {
            return error.getMessage();
        } else if (error.getCause() != null) {
            return of(error.getCause());
        }
        StackTraceElement[] trace = error.getStackTrace();
        return "sonorant: internal error (" + error + (trace.length > 0 ? " at " + trace[0] : "")
                + "); please report it";
    }

    private static String reason(FileSystemException refusal) {
        if (refusal instanceof AccessDeniedException) {
            return "permission denied";
        } else if (refusal instanceof NoSuchFileException) {
            return "no such file";
        }
        return Objects.requireNonNullElse(refusal.getReason(), "can't be used");
    }
}
