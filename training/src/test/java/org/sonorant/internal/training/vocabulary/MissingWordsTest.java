package org.sonorant.internal.training.vocabulary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MissingWordsTest {
    private final MissingWords missing = new MissingWords(List.of("we", "saw", "the", "r", "a", "f"));

    @TempDir
    Path folder;

    @Test
    void aWidespreadWordGoesBeforeOneThatASingleStoryRepeats() throws IOException {
        String filler = "We saw the.\n".repeat(20_000);

        read("We saw Deronda.\n".repeat(50) + ("We saw the waistcoat.\n" + filler).repeat(2) + "We saw the yabby.");

        assertThat(missing.ranked(1)).containsExactly("waistcoat", "deronda", "yabby");
        assertThat(missing.ranked(3)).containsExactly("deronda");
    }

    @Test
    void junkStaysOut() throws IOException {
        read(
                """
                We saw the nbsp. We saw the xkcdq. We saw the sooo. We saw the xxiv. We saw the qa.
                Nous avons toujours raison.
                We saw Raf. We saw the RAF. The RAF saw the gaol.
                """);

        assertThat(missing.ranked(1)).containsExactly("gaol");
    }

    @Test
    void aTextWithoutWordsIsAnError() {
        assertThatIOException().isThrownBy(() -> read("...\n")).withMessageContaining("has no words");
    }

    private void read(String text) throws IOException {
        missing.read(Files.writeString(folder.resolve("text.txt"), text));
    }
}
