package org.sonorant.internal.manifest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestTest {
    private static final String HEADER = "id\tspeaker\taudio\ttext\n";

    @TempDir
    Path folder;

    @Test
    void readsWhatASpreadsheetSaves() throws IOException {
        assertThat(
                        read(
                                "\ufeffMy clips\r\n\r\nText\tID\tAudio\tSpeaker\tnote\r\n\"say \"\"hi\"\"\"\t1\ta.wav\tann\r\n\t\t\r\n"))
                .containsExactly(new Clip("1", "ann", folder.resolve("a.wav"), "say \"hi\""));
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";"})
    void readsCommasAndSemicolons(String separator) throws IOException {
        assertThat(read("My clips||\nID|Speaker|Audio|Text\n1|ann|a.wav|\"Well, \"\"yes\"\"; no\"\n|||\n"
                        .replace("|", separator)))
                .containsExactly(new Clip("1", "ann", folder.resolve("a.wav"), "Well, \"yes\"; no"));
    }

    @Test
    void findsAFileWhoseAccentsAreComposedOtherwise() throws IOException {
        assumeThat(System.getProperty("sun.jnu.encoding")).isEqualTo("UTF-8");
        Path audio = Files.createFile(folder.resolve("caf\u00e9.wav"));

        assertThat(Files.isSameFile(
                        read(HEADER + "1\ts\tcafe\u0301.wav\tx\n").get(0).audio(), audio))
                .isTrue();
    }

    @Test
    void quotationThatIsNeverClosedSwallowsNoRow() throws IOException {
        assertThat(read(HEADER + "1\ts\ta\t\"Well\n2\ts\tb\tthen\n"))
                .extracting(Clip::text)
                .containsExactly("\"Well", "then");
    }

    @Test
    void namesTheLineOfAMistake() {
        assertThatIOException()
                .isThrownBy(() -> read(HEADER + "1\ts\ta\tx\n1\ts\tb\ty\n"))
                .withMessageContaining(":3: the id '1' is used twice");
        assertThatIOException().isThrownBy(() -> read(HEADER + "1 s a x\n")).withMessageContaining(":2: ");
        assertThatIOException().isThrownBy(() -> read("1\ts\ta\tx\n")).withMessageContaining("has the header");
    }

    private List<Clip> read(String text) throws IOException {
        return Manifest.read(Files.writeString(folder.resolve("clips.tsv"), text));
    }
}
