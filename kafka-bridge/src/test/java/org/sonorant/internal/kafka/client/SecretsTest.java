package org.sonorant.internal.kafka.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class SecretsTest {
    private final Secrets secrets = new Secrets(Map.of(
            "ssl.key.password", "correct-horse",
            "sasl.jaas.config", "org.apache.PlainLoginModule required username=\"ann\" password=\"hunter2\";",
            "client.id", "kitchen"));

    @Test
    void anyPieceOfASecretIsHiddenInAnyCase() {
        assertThat(secrets.hideIn("kitchen: bad value HUNTER2 or 'horse'"))
                .isEqualTo("kitchen: bad value [hidden] or '[hidden]'");
    }

    @Test
    void theSyntaxAroundSecretsStaysReadable() {
        assertThat(secrets.hideIn("Invalid username or password")).isEqualTo("Invalid username or password");
    }
}
