package org.sonorant.internal.cli.kafka;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.kafka.client.ConfigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "broker",
        description = "Run a single Kafka broker on loopback for trying things out, until Ctrl-C.",
        footer = {"%nExample:", "  sonorant kafka broker --port 9092"})
final class KafkaBrokerCommand implements Subcommand {
    private static final Pattern LOOPBACK = Pattern.compile("(?:localhost|127\\.0\\.0\\.1):(\\d{1,5})");

    @Option(names = "--port", paramLabel = "N", description = "0 picks a free one. Default: ${DEFAULT-VALUE}.")
    int port = 9092;

    @Option(names = "--bootstrap-server", paramLabel = "localhost:PORT", description = "Another way to give the port.")
    @Nullable
    String address;

    @Option(
            names = "--data",
            paramLabel = "FOLDER",
            description = "Keep the topics here. Default: a temporary folder, deleted at the end.")
    @Nullable
    Path data;

    @Option(names = "--broker-config", paramLabel = "FILE", description = "A properties file with broker settings.")
    @Nullable
    Path config;

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        int chosen = address == null ? port : portOf(address);
        UsageException.checkPort("the port", chosen);
        Map<String, String> settings = config == null ? Map.of() : ConfigFile.readUnchecked(config);
        OAuthSources.allowThoseIn(settings);
        CountDownLatch stop = new CountDownLatch(1);
        console.onInterrupt(stop::countDown);
        try (LocalBroker broker = LocalBroker.start(chosen, data, settings)) {
            console.message("Kafka is listening on " + broker.address());
            stop.await();
        }
        return DONE;
    }

    private static int portOf(String address) {
        Matcher loopback = LOOPBACK.matcher(address);
        if (!loopback.matches()) {
            throw new UsageException("this broker listens on loopback only, so give localhost:PORT");
        }
        return Integer.parseInt(loopback.group(1));
    }
}
