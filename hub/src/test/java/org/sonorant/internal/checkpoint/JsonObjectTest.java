package org.sonorant.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonObjectTest {
    @TempDir
    Path folder;

    @Test
    void numbersStayWholeANullIsAbsentAndTheLastOfTwoFieldsCounts() throws IOException {
        JsonObject json = read("{'offsets': [0, 5000000000], 'none': null, 'size': 1, 'size': 2, 'rate': 0.5}");

        assertThat(json.numbers("offsets")).containsExactly(0, 5_000_000_000L);
        assertThat(json.names()).containsExactly("offsets", "size", "rate");
        assertThat(json.number("size")).isEqualTo(2);
        assertThatIllegalArgumentException().isThrownBy(() -> json.number("rate"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "[1]", "{'a': [1", "{'a'", "<html>"})
    void whatIsNoObjectIsNamedAsDamaged(String text) {
        assertThatIOException().isThrownBy(() -> read(text)).withMessageContaining("config.json: damaged");
    }

    private JsonObject read(String text) throws IOException {
        return JsonObject.read(Files.writeString(folder.resolve("config.json"), text.replace('\'', '"')));
    }
}
