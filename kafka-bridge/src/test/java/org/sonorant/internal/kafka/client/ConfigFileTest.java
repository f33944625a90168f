package org.sonorant.internal.kafka.client;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
    @TempDir
    Path folder;

    @Test
    void readsWhatWindowsSaves() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "security.protocol = SSL \r\n\r\nmy.plugin=é\r\n", UTF_16);

        assertThat(ConfigFile.read(file)).isEqualTo(Map.of("security.protocol", "SSL", "my.plugin", "é"));
    }

    @ParameterizedTest
    @CsvSource({
        "SECURITY_PROTOCOL=SSL, write security.protocol",
        "password=hunter2, a line is no setting",
        "hunter2, a line is no setting",
        "ssl.key.password=hunter2\\user, backslash"
    })
    void aMistakeIsNamedButNotQuoted(String line, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("a"), line);

        assertThatIOException()
                .isThrownBy(() -> ConfigFile.read(file))
                .withMessageContaining(cause)
                .withMessageNotContaining("hunter2");
    }
}
