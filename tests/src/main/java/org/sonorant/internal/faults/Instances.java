package org.sonorant.internal.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.sonorant.internal.rig.ServeProcess;

/** The processes of the service, oldest first. */
final class Instances implements AutoCloseable {
    private static final int MOST_ATTEMPTS = 5;
    private static final String CLIENT_SETTINGS =
            """
            session.timeout.ms=3000
            heartbeat.interval.ms=500
            request.timeout.ms=4000
            metadata.max.age.ms=1000
            """;

    private final Path scratch;
    private final String brokers;
    private final Supplier<List<String>> jvmFlags;
    private final List<String> options = new ArrayList<>();
    private final List<ServeProcess> running = new ArrayList<>();

    Instances(Path scratch, String brokers, Supplier<List<String>> jvmFlags, List<String> decodingOptions)
            throws IOException {
        this.scratch = scratch;
        this.brokers = brokers;
        this.jvmFlags = jvmFlags;
        Path config = Files.writeString(scratch.resolve("client.properties"), CLIENT_SETTINGS);
        // With fewer places than callers, faults also strike while streams wait.
        options.addAll(
                List.of("--config=" + config, "--max-streams=7", "--threads=2", "--idle-timeout=3600", "--end-events"));
        options.addAll(decodingOptions);
    }

    /** Tries again, as a supervisor would, if starved brokers leave its first question unanswered. */
    ServeProcess launch() throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                ServeProcess instance = new ServeProcess(scratch, jvmFlags.get(), brokers, options);
                running.add(instance);
                return instance;
            } catch (IllegalStateException ended) {
                if (attempt == MOST_ATTEMPTS
                        || !String.valueOf(ended.getMessage()).contains("no answer within")) {
                    throw ended;
                }
            }
        }
    }

    ServeProcess oldest() {
        return running.get(0);
    }

    /** Sends SIGTERM, and requires a clean end. */
    void stop(int index) throws IOException, InterruptedException {
        try (ServeProcess instance = running.remove(index)) {
            instance.process().terminate();
        }
    }

    void killOldest() {
        running.remove(0).close();
    }

    @Override
    public void close() {
        running.forEach(ServeProcess::close);
    }
}
