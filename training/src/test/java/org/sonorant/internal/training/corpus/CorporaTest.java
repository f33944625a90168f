package org.sonorant.internal.training.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.training.corpus.Corpora.Part;

class CorporaTest {
    private static final String HEADER = "client_id\tpath\tsentence_id\tsentence\tup_votes\n";

    @TempDir
    Path folder;

    @Test
    void aReleaseOfLibriSpeechGivesOnlyThePartAskedFor() throws IOException {
        Path chapter = write("LibriSpeech/train-clean-100/19/198/19-198.trans.txt", "19-198-0000 CHAPTER ONE\n");
        write("LibriSpeech/train-clean-100/19/198/._19-198.trans.txt", "\0\5");
        write("LibriSpeech/train-other-500/20/205/20-205.trans.txt", "20-205-0000 MORE\n");
        write("LibriSpeech/dev-clean/84/121/84-121.trans.txt", "84-121-0000 DEV\n");
        write("LibriSpeech/test-clean/61/709/61-709.trans.txt", "61-709-0000 TEST\n");

        assertThat(Corpora.read(folder, Part.TRAIN))
                .hasSize(2)
                .startsWith(new Clip("19-198-0000", "19", chapter.resolveSibling("19-198-0000.flac"), "CHAPTER ONE"));
        assertThat(texts("LibriSpeech", Part.TRAIN)).containsExactly("CHAPTER ONE", "MORE");
        assertThat(texts("LibriSpeech", Part.DEV)).containsExactly("DEV");
        assertThat(texts("LibriSpeech/test-clean", Part.DEV)).containsExactly("TEST");
    }

    @Test
    void aTestPartNeverStandsInForAMissingOne() throws IOException {
        write("LibriSpeech/test-clean/61/709/61-709.trans.txt", "61-709-0000 TEST\n");
        write("en/clips/a.mp3", "");
        write("en/test.tsv", HEADER + "ann\ta.mp3\t1\tTest.\t2\n");
        write("en/validated.tsv", HEADER + "ann\ta.mp3\t1\tTest.\t2\n");

        assertThatIOException()
                .isThrownBy(() -> texts("LibriSpeech", Part.TRAIN))
                .withMessageContaining("no train subset");
        assertThatIOException().isThrownBy(() -> texts("en", Part.DEV)).withMessageContaining("dev.tsv: no such file");
    }

    @Test
    void quotationMarksOfCommonVoiceBelongToItsSentences() throws IOException {
        Path audio = write("cv/en/clips/a.mp3", "");
        write("cv/en/train.tsv", HEADER + "ann\ta.mp3\t1\t\"Well\t2\nbo\tb.mp3\t2\t\"Yes,\" or \"no\"\t2\n");
        write("cv/en/test.tsv", HEADER + "cy\tc.mp3\t3\tTest.\t2\n");

        assertThat(Corpora.read(folder.resolve("cv"), Part.TRAIN))
                .containsExactly(
                        new Clip("a", "ann", audio, "\"Well"),
                        new Clip("b", "bo", audio.resolveSibling("b.mp3"), "\"Yes,\" or \"no\""));
        assertThat(texts("cv/en/test.tsv", Part.DEV)).containsExactly("Test.");
    }

    @Test
    void anyOtherFileIsAManifest() throws IOException {
        write("clips.tsv", "id\tspeaker\taudio\ttext\n1\tann\ta.wav\thello\n");

        assertThat(texts("clips.tsv", Part.TRAIN)).containsExactly("hello");
    }

    @Test
    void namesWhatIsWrong() throws IOException {
        write("cv/en/clips/a.mp3", "");
        write("cv/de/clips/a.mp3", "");
        write("cv/en/train.tsv", HEADER + "ann\ta.mp3\n");
        write("chapter/19-198.trans.txt", "19-198-0000 ONE\nTWO\n");
        write("other/a.wav", "");
        write("total.tsv", HEADER + "Total\t\t\t\t2\n");

        assertThatIOException().isThrownBy(() -> texts("total.tsv", Part.TRAIN)).withMessageContaining(":2: the path");
        Map.of("cv", "2 languages", "cv/en", ":2: fewer cells", "chapter", ":2: the line", "other", "neither")
                .forEach((path, cause) -> assertThatIOException()
                        .isThrownBy(() -> texts(path, Part.TRAIN))
                        .withMessageContaining(cause));
    }

    private List<String> texts(String path, Part part) throws IOException {
        return Corpora.read(folder.resolve(path), part).stream().map(Clip::text).toList();
    }

    private Path write(String name, String content) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.resolveSibling(""));
        return Files.writeString(file, content);
    }
}
