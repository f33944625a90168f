package org.sonorant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.language.NgramModel;

class LmCommandTest {
    @TempDir
    Path folder;

    @Test
    void mixesItsSourcesByTheirLengths() throws IOException {
        Path text = Files.writeString(folder.resolve("a.txt"), "The cat sat. The dog sat down.\n");
        Path other = Files.writeString(folder.resolve("b.txt"), "A cat ran.\n");
        Path out = folder.resolve("lm.bin");

        Run made = Run.of("lm", text, other, "--order", 2, "--out", out);

        assertThat(made.err()).contains("weight 0.6875 for " + text, "2-gram, 7 words");
        assertThat(NgramModel.load(out).words()).contains("dog", "ran");
    }

    @Test
    void normalizePrintsTheWordsThatItLearnsFrom() throws IOException {
        Path text = Files.writeString(folder.resolve("a.txt"), "Dr. Lee paid $2. It rained!\r\nNASA and COVID\r\n");
        Path lexicon = Files.writeString(folder.resolve("words.dict"), "nasa N AE S AH\n");

        assertThat(Run.of("normalize", text, "--lexicon", lexicon).out())
                .isEqualTo("doctor lee paid two dollars\tit rained\nnasa and c o v i d\n");
    }

    @Test
    void theOutputIsCheckedBeforeTheWork() throws IOException {
        Path text = Files.writeString(folder.resolve("a.txt"), "The cat sat.\n");

        Run.of("lm", text, "--out", folder.resolve("missing/lm.bin")).assertOneError(1, "no such folder");
        Run.of("lm", text, "--out", text).assertOneError(1, "also an input");
        assertThat(text).hasContent("The cat sat.");
    }
}
