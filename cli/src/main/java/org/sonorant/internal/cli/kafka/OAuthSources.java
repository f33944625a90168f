package org.sonorant.internal.cli.kafka;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.common.config.SaslConfigs;

/**
 * Kafka fetches tokens and keys only from addresses and files that a system property lists, for the sake of servers that take
 * settings from strangers. The command's settings are its operator's own, so it lists what they name, unless the operator
 * has given a list.
 */
final class OAuthSources {
    private static final Map<String, List<String>> SETTINGS_OF_PROPERTY = Map.of(
            "org.apache.kafka.sasl.oauthbearer.allowed.urls",
            List.of(SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL, SaslConfigs.SASL_OAUTHBEARER_JWKS_ENDPOINT_URL),
            "org.apache.kafka.sasl.oauthbearer.allowed.files",
            List.of(
                    SaslConfigs.SASL_OAUTHBEARER_ASSERTION_FILE,
                    SaslConfigs.SASL_OAUTHBEARER_ASSERTION_PRIVATE_KEY_FILE,
                    SaslConfigs.SASL_OAUTHBEARER_ASSERTION_TEMPLATE_FILE));

    private OAuthSources() {}

    static void allowThoseIn(Map<String, String> settings) {
        SETTINGS_OF_PROPERTY.forEach((property, names) -> {
            String named =
                    names.stream().map(settings::get).filter(Objects::nonNull).collect(Collectors.joining(","));
            if (!named.isEmpty()) {
                System.getProperties().putIfAbsent(property, named);
            }
        });
    }
}
