package org.sonorant.internal.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.tagger.Tagger;
import org.sonorant.internal.tagger.Tags;
import org.sonorant.model.ModelException;

/** The frozen tagger has random weights, and must never be written again. Beside it is what PyTorch made of some words. */
class TaggerCodecTest {
    private static final Path FROZEN = Path.of("src/test/resources/tagger-1");

    @Test
    void theFrozenTaggerGivesWhatPyTorchGave() throws IOException {
        Tagger tagger = ModelFiles.at(FROZEN).tagger().orElseThrow();
        List<String[]> rows = Files.readAllLines(FROZEN.resolve("log-odds.tsv")).stream()
                .map(row -> row.split("\t"))
                .toList();

        List<Tags> tags = tagger.tag(rows.stream().map(row -> row[0]).toList(), true);

        assertThat(tags).hasSameSizeAs(rows);
        for (int word = 0; word < rows.size(); word++) {
            String[] row = rows.get(word);
            Tags own = tags.get(word);
            assertThat(new float[] {own.comma(), own.period(), own.question()})
                    .as(row[0])
                    .containsExactly(
                            new float[] {Float.parseFloat(row[1]), Float.parseFloat(row[2]), Float.parseFloat(row[3])},
                            within(0.03f));
        }
        assertThat(Stream.of("iphone", "nasa's", "the", "élan").map(tagger.vocabulary()::capitalised))
                .containsExactly("iPhone", "NASA's", "The", "Élan");
    }

    @Property(seed = "1", tries = 200)
    void aForgedTaggerTagsOrIsRefusedAsAModel(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        byte[] file = Files.readAllBytes(FROZEN.resolve("tagger.bin"));
        int body = file.length - Integer.BYTES;
        // The tables of words are at the start, and the layers at the end.
        file[random.nextBoolean() ? random.nextInt(150) : body - 1 - random.nextInt(1000)] = (byte) random.nextInt();
        var checksum = new CRC32C();
        checksum.update(file, 0, body);
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(body, (int) checksum.getValue());

        Throwable refusal = catchThrowable(() -> TaggerCodec.FORMAT
                .decode("forged", file, TaggerCodec::read)
                .tag(List.of("the", "iphone", "nasa"), true));

        if (refusal != null) {
            assertThat(refusal).isInstanceOf(ModelException.class);
        }
    }
}
