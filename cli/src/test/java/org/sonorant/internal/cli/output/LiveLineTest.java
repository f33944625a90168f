package org.sonorant.internal.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Revision;
import org.sonorant.Word;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.transcript.TextStyle;

class LiveLineTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private final LiveLine line = new LiveLine(
            new Console(InputStream.nullInputStream(), screen, screen, true), TextStyle.SPOKEN, false, () -> 30);

    @Test
    void pendingWordsAreDimAfterTheMeterAndTheStableOnes() {
        line.showLevel(1);
        line.onPartial(new PartialResult("m", 0, 1, "turn the", "light"));

        assertThat(lastDrawn()).isEqualTo("[########] turn the <light>");
    }

    @Test
    void aLongLineKeepsItsNewestWordsWithinTheWidth() {
        line.showLevel(0);
        line.onPartial(new PartialResult("m", 0, 1, "would you please turn the", "light"));

        assertThat(lastDrawn()).isEqualTo("[        ] …se turn the <light>");
    }

    @Test
    void onlyFinalsStayOnTheScreen() {
        line.onPartial(new PartialResult("m", 0, 1, "", "turn"));
        line.onFinal(FinalResult.builder("m", 0, 2, List.of(new Word("turn", 0, 1, 1)))
                .build());
        line.close();
        line.showLevel(1);

        assertThat(screen.toString(UTF_8).replaceAll("[^\n]*\r\033\\[K", "")).isEqualTo("turn\n");
    }

    @Test
    void aFinalStaysOnTheLineUntilItsRevisionTakesItsPlace() {
        Console console = new Console(InputStream.nullInputStream(), screen, screen, true);
        try (LiveLine revised = new LiveLine(console, TextStyle.SPOKEN, true, () -> 30)) {
            revised.onFinal(FinalResult.builder("m", 0, 2, List.of(new Word("tern", 0, 1, 1)))
                    .build());
            revised.onPartial(new PartialResult("m", 1, 3, "the", "light"));
            assertThat(lastDrawn()).isEqualTo("[        ] tern the <light>");

            FinalResult better = FinalResult.builder("m", 0, 2, List.of(new Word("turn", 0, 1, 1)))
                    .build();
            revised.onRevision(new Revision(better, Revision.Outcome.REVISED), () -> {});
            assertThat(lastDrawn()).isEqualTo("[        ] the <light>");
        }

        assertThat(screen.toString(UTF_8).replaceAll("[^\n]*\r\033\\[K", "")).isEqualTo("turn\n");
    }

    /** Returns the line with its dim part in angle brackets. */
    private String lastDrawn() {
        String all = screen.toString(UTF_8);
        return all.substring(all.lastIndexOf('\r') + 1)
                .replace("\033[2m", "<")
                .replace("\033[0m", ">")
                .replaceAll("\033\\[(K|\\?7[lh])", "");
    }
}
