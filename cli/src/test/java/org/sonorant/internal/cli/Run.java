package org.sonorant.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.sonorant.internal.cli.console.Console;

/** What one run of the command printed and returned. */
record Run(int status, String out, String err) {
    static Run of(Object... args) {
        return withInput(new byte[0], args);
    }

    static Run withInput(byte[] input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = SonorantCommand.run(new Console(new ByteArrayInputStream(input), out, err, false), strings(args));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static String[] strings(Object... args) {
        return Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    }

    void assertOneError(int expectedStatus, String part) {
        assertThat(err.lines()).singleElement().asString().contains(part).doesNotContain("Exception");
        assertThat(status).isEqualTo(expectedStatus);
    }
}
