package org.sonorant.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafetensorsTest {
    @TempDir
    Path folder;

    @Test
    void halfPrecisionGivesTheValuesOfItsStandard() throws IOException {
        assertThat(tensor("F16", "[5]", 0x3c00, 0xc000, 0x7bff, 0x0001, 0x3555).values("t"))
                .containsExactly(1, -2, 65_504, 0x1p-24f, 0x1.554p-2f);
    }

    @Test
    void bfloat16IsTheUpperHalfOfAFloat() throws IOException {
        assertThat(tensor("BF16", "[2,2]", 0x3f80, 0xc000, 0x4049, 0x3e80).rows("t", 1, 1)[0])
                .containsExactly(3.140625f, 0.25f);
    }

    @Test
    void aTensorThatCantBeUsedIsNamedWithTheCause() {
        assertThatThrownBy(() -> tensor("F16", "[1]", 0x7e00).values("t")).hasMessage("t is damaged, as it holds NaN");
        assertThatThrownBy(() -> tensor("I8", "[2]", 0).values("t")).hasMessageContaining("of the type I8");
        assertThatThrownBy(() -> tensor("F16", "[2]", 0).values("t")).hasMessageContaining("does not fit its shape");
        assertThatThrownBy(() -> tensor("F16", "[-1]", 0))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("header is damaged");
    }

    private Safetensors tensor(String type, String shape, int... bits) throws IOException {
        byte[] header = ("{\"__metadata__\":{\"format\":\"pt\"},\"t\":{\"dtype\":\"" + type + "\",\"shape\":" + shape
                        + ",\"data_offsets\":[0," + 2 * bits.length + "]}}")
                .getBytes(UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES + header.length + 2 * bits.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.putLong(header.length).put(header);
        Arrays.stream(bits).forEach(value -> bytes.putShort((short) value));
        return new Safetensors(Files.write(folder.resolve("t.safetensors"), bytes.array()));
    }
}
