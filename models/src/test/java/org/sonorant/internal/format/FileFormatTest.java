package org.sonorant.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.model.ModelException;
import org.sonorant.model.ModelException.Reason;

class FileFormatTest {
    private static final FileFormat FORMAT = new FileFormat("TEST", 2);
    private static final List<String> WORDS = List.of("naïve", "", "word");

    @Test
    void readsItsOwnAndEarlierVersions() throws IOException {
        assertThat(FORMAT.decode("f", file(2), BinaryReader::readStrings)).isEqualTo(WORDS);
        assertThat(FORMAT.decode("f", file(1), BinaryReader::readStrings)).isEqualTo(WORDS);
    }

    @Test
    void tellsTooOldFromTooNew() {
        assertThat(failure(file(0)).reason()).isEqualTo(Reason.TOO_OLD);
        assertThat(failure(file(3)).reason()).isEqualTo(Reason.TOO_NEW);
    }

    @Test
    void everyFlippedByteAndEveryCutIsDamage() {
        for (int at = 0; at < file(2).length; at++) {
            byte[] flipped = file(2);
            flipped[at] ^= 4;
            assertThat(failure(flipped).reason()).isEqualTo(Reason.DAMAGED);
            assertThat(failure(Arrays.copyOf(file(2), at)).reason()).isEqualTo(Reason.DAMAGED);
        }
    }

    @Test
    void lengthIsCheckedBeforeItIsAllocated() {
        assertThat(failure(FORMAT.encode(out -> out.writeInt(Integer.MAX_VALUE))))
                .hasMessageStartingWith("f: the model is damaged (a length of 2147483647 does not fit");
    }

    @Test
    void aLargeFileIsReadFromStreamsAndStillChecked() throws IOException {
        int[] values = IntStream.range(0, 200_000).toArray();
        byte[] bytes = FORMAT.encode(out -> out.writeInts(values));
        FileFormat.Opener file = () -> new ByteArrayInputStream(bytes);

        assertThat(FORMAT.read("f", file, BinaryReader::readInts)).isEqualTo(values);
        bytes[bytes.length - 9] ^= 1;
        assertThat(catchThrowableOfType(ModelException.class, () -> FORMAT.read("f", file, BinaryReader::readInts)))
                .hasMessageContaining("its checksum does not match");
    }

    private static byte[] file(int version) {
        return new FileFormat("TEST", version).encode(out -> out.writeStrings(WORDS));
    }

    private static ModelException failure(byte[] bytes) {
        return catchThrowableOfType(ModelException.class, () -> FORMAT.decode("f", bytes, BinaryReader::readStrings));
    }
}
