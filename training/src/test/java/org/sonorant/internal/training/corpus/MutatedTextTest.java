package org.sonorant.internal.training.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.LexiconText;
import org.sonorant.internal.manifest.Manifest;

class MutatedTextTest {
    private static final byte[] TELLING = "\t\n\r ,;\"\\-=.#(09e\0\u00e9".getBytes(ISO_8859_1);

    private interface Reader {
        Object read(Path file) throws IOException;
    }

    enum Format {
        MANIFEST,
        LEXICON,
        ARPA
    }

    @Property(seed = "1", tries = 1500)
    void aMutatedFileIsReadOrRefusedByName(@ForAll Format format, @ForAll long seed) throws IOException {
        byte[] bytes = (switch (format) {
                    case MANIFEST -> "id,speaker,audio,text\n1,ann,a.wav,\"yes, no\"\n2,bo,b.wav,no\n";
                    case LEXICON -> "word;phones\nyes;Y EH1 S\nno(2);N OW\n";
                    case ARPA ->
                        "\\data\\\nngram 1=3\nngram 2=1\n\\1-grams:\n-99 <s> -0.5\n-1 </s>\n-0.3 yes -0.1\n\\2-grams:\n-0.2 <s> yes\n\\end\\\n";
                })
                .getBytes(UTF_8);
        Reader reader =
                switch (format) {
                    case MANIFEST -> Manifest::read;
                    case LEXICON -> LexiconText::read;
                    case ARPA -> NgramModel::load;
                };
        var random = new Random(seed);
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
            bytes[random.nextInt(bytes.length)] = TELLING[random.nextInt(TELLING.length)];
        }
        Path file = Files.write(Files.createTempFile("mutated", ""), bytes);

        Throwable refusal = catchThrowable(() -> reader.read(file));

        Files.delete(file);
        if (refusal != null) {
            assertThat(refusal).isInstanceOf(IOException.class).hasMessageStartingWith(file + ":");
        }
    }
}
