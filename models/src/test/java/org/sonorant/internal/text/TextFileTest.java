package org.sonorant.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void readsEachEncodingAndLineEnding(String charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "one\r\nit’s a café\rthree\n\nlast";

        assertThat(lines(text.getBytes(charset))).containsExactly("one", "it’s a café", "three", "", "last");
    }

    @Test
    void readsEmptyFilesAndVeryLongLines() throws IOException {
        String line = "é\uFFFD".repeat(100_000);

        assertThat(lines(new byte[0])).isEmpty();
        assertThat(lines(("a\n" + line).getBytes(UTF_8))).containsExactly("a", line);
    }

    @Test
    void refusesOtherCodePagesAndDamagedUtf8() {
        byte[] damaged = "café café".getBytes(UTF_8);

        assertThatThrownBy(() -> lines("hello\nпривет".getBytes("windows-1251")))
                .hasMessageContaining("text:2: the text is neither UTF-8 nor Windows-1252");
        assertThatThrownBy(() -> lines(Arrays.copyOf(damaged, damaged.length - 1)))
                .hasMessageContaining("text:1: the text is neither");
    }

    @Test
    void refusesDamagedUtf16AndALineWithoutEnd() {
        assertThatThrownBy(() -> lines(new byte[] {-1, -2, 'a', 0, 'b'}))
                .hasMessageContaining("UTF-16 text is damaged");
        assertThatThrownBy(() -> lines("a".repeat(5 << 20).getBytes(UTF_8))).hasMessageContaining("longer than 4 MB");
    }

    @Test
    void namesWhatIsNotATextFile() {
        assertThatThrownBy(() -> TextFile.open(folder)).hasMessageStartingWith(folder + ": this is a folder");
        assertThatThrownBy(() -> TextFile.open(folder.resolve("gone"))).hasMessageContaining("gone: no such file");
        assertThatThrownBy(() -> lines(new byte[] {'R', 'I', 'F', 'F', 36, 0, 0, 0}))
                .hasMessageContaining("text: this is not a text file");
    }

    @Test
    void unpacksGzipAndNoticesItsEndMissing() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write("one\ntwo\n".getBytes(UTF_8));
        }

        assertThat(lines(packed.toByteArray())).containsExactly("one", "two");
        assertThatThrownBy(() -> lines(Arrays.copyOf(packed.toByteArray(), 14)))
                .hasMessageContaining("text: the gzip data is damaged or cut short");
    }

    private List<String> lines(byte[] content) throws IOException {
        List<String> lines = new ArrayList<>();
        try (BufferedReader in = TextFile.open(Files.write(folder.resolve("text"), content))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                lines.add(line);
            }
        }
        return lines;
    }
}
