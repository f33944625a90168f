package org.sonorant.internal.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Java does not tell about the terminal. */
public final class Terminal {
    /** Clears the line that the cursor is on. */
    public static final String ERASE = "\r\033[K";
    /** With wrapping off, wide letters and a window that has just shrunk can't break a redrawn line. */
    public static final String WRAP_OFF = "\033[?7l";

    public static final String WRAP_ON = "\033[?7h";

    private static final int USUAL_COLUMNS = 80;

    private Terminal() {}

    public static boolean isStandardOutput() {
        return is("sonorant.terminal");
    }

    public static boolean isStandardError() {
        return is("sonorant.terminal.err");
    }

    /** The launcher's answer comes first, as Java has a console only if standard input and output are the terminal. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean is(String property) {
        String known = System.getProperty(property);
        boolean terminal = known == null ? System.console() != null : Boolean.parseBoolean(known);
        return terminal && !"dumb".equals(System.getenv("TERM"));
    }

    /** Asks for the width, which takes a process. */
    public static int columns() {
        try {
            Process stty = new ProcessBuilder("stty", "size")
                    .redirectInput(new File("/dev/tty"))
                    .redirectErrorStream(true)
                    .start();
            try (InputStream answer = stty.getInputStream()) {
                Matcher size =
                        Pattern.compile("\\d+ ([1-9]\\d{0,3})\\s*").matcher(new String(answer.readAllBytes(), UTF_8));
                return size.matches() ? Integer.parseInt(size.group(1)) : USUAL_COLUMNS;
            }
        } catch (IOException noStty) {
            return USUAL_COLUMNS;
        }
    }
}
