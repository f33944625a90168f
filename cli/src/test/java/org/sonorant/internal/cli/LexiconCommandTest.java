package org.sonorant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LexiconCommandTest {
    private static final String WORDS = "bat B AE T\ncab K AE B\ntab T AE B\ntab(2) T AA B\ntot T AA T\n";

    @TempDir
    Path folder;

    @Test
    void addsTheFrequentWordsOfTextsAndAllWordsOfTranscripts() throws IOException {
        Path lexicon = Files.writeString(folder.resolve("words.dict"), WORDS);
        Path text = Files.writeString(folder.resolve("a.txt"), "Tab cot. Bat cot. Cab cot. Tot bot.\n");
        Path clips = Files.writeString(folder.resolve("a.tsv"), "id\tspeaker\taudio\ttext\n1\ts\ta.wav\tCob, 42 tot\n");
        Path out = folder.resolve("more.dict");

        Run run = Run.of("lexicon", lexicon, text, "--transcripts", clips, "--out", out);

        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("1 from texts and 1 from transcripts", "left out", "(42)");
        assertThat(out).hasContent(WORDS.replace("tab T", "cob K AA B\ncot K AA T\ntab T"));
    }

    @Test
    void badInputIsOneLineAndHarmsNoFile() throws IOException {
        Path lexicon = Files.writeString(folder.resolve("words.dict"), WORDS);

        Run.of("lexicon", lexicon, "--spelling", lexicon).assertOneError(1, "also an input");
        Run.of("lexicon", lexicon, "none.txt", "--out", folder.resolve("b")).assertOneError(1, "no such file");
        assertThat(lexicon).hasContent(WORDS);
    }
}
