package org.sonorant.internal.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** {@code sonorant kafka broker}, which keeps its port and its topics over restarts. */
public final class BrokerProcess implements AutoCloseable {
    private static final String LISTENING = "listening on [\\d.]+:(\\d+)";

    private final Path scratch;
    private final Supplier<List<String>> jvmFlags;
    private final List<String> arguments;
    private String port = "";
    private SonorantProcess process;

    public BrokerProcess(Path scratch, String... options) throws IOException {
        this(scratch, SonorantProcess.FRUGAL, options);
    }

    public BrokerProcess(Path scratch, List<String> jvmFlags, String... options) throws IOException {
        this(scratch, () -> jvmFlags, List.of(options));
        awaitListening();
    }

    private BrokerProcess(Path scratch, Supplier<List<String>> jvmFlags, List<String> options) throws IOException {
        this.scratch = scratch;
        this.jvmFlags = jvmFlags;
        arguments = new ArrayList<>(List.of(
                "kafka",
                "broker",
                "--port",
                "0",
                "--data",
                Files.createTempDirectory(scratch, "broker").toString()));
        arguments.addAll(options);
        process = new SonorantProcess(scratch, jvmFlags.get(), arguments);
    }

    /** Starts a node of a cluster, and does not wait for it. */
    static BrokerProcess launch(Path scratch, Supplier<List<String>> jvmFlags, int port, Path settings)
            throws IOException {
        return new BrokerProcess(
                scratch, jvmFlags, List.of("--port", Integer.toString(port), "--broker-config", settings.toString()));
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    /** Ends it by SIGTERM, or by SIGKILL for a crash. */
    public void stop(boolean crash) throws IOException, InterruptedException {
        if (!crash) {
            process.terminate();
        }
        process.close();
    }

    public void startAgain() throws IOException {
        List<String> onSamePort = new ArrayList<>(arguments);
        onSamePort.addAll(List.of("--port", port));
        process = new SonorantProcess(scratch, jvmFlags.get(), onSamePort);
        awaitListening();
    }

    public void signal(String signal) throws IOException, InterruptedException {
        process.signal(signal);
    }

    void awaitListening() {
        port = process.awaitLog(LISTENING);
    }

    @Override
    public void close() {
        process.close();
    }
}
