package org.sonorant.internal.cli.kafka;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.Clients;
import org.sonorant.internal.kafka.client.ConfigFile;
import picocli.CommandLine.Option;

/** The options that say how to reach a cluster. */
public final class KafkaOptions {
    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "Brokers, separated by commas. Default: those in --config, or localhost:9092.")
    @Nullable
    public String bootstrapServer;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A properties file with settings for Kafka's clients, such as TLS and SASL.")
    @Nullable
    public Path config;

    public Map<String, String> clientSettings() throws IOException {
        Map<String, String> settings = new HashMap<>(config == null ? Map.of() : ConfigFile.read(config));
        if (bootstrapServer != null) {
            settings.put(Clients.BOOTSTRAP_SERVERS, bootstrapServer);
        }
        OAuthSources.allowThoseIn(settings);
        return settings;
    }
}
