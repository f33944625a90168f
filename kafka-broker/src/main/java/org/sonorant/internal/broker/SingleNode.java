package org.sonorant.internal.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** One KRaft node that is both broker and controller, and listens on loopback only. */
public final class SingleNode implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final KafkaRaftServer server;

    /**
     * Starts the node, and returns once it serves.
     *
     * @param folder holds the topics, which are kept if it has been used before
     * @param overrides settings of the broker that replace those made here
     */
    public SingleNode(Path folder, int port, Map<String, String> overrides) throws IOException {
        Path log = folder.resolve("log");
        Properties settings = settings(log, port);
        settings.putAll(overrides);
        if (!Files.exists(log.resolve("meta.properties"))) {
            format(settings);
        }
        server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static Properties settings(Path log, int port) throws IOException {
        String controller = HOST + ":" + freePort();
        Properties settings = new Properties();
        settings.setProperty("process.roles", "broker,controller");
        settings.setProperty("node.id", "1");
        settings.setProperty("log.dirs", log.toString());
        settings.setProperty("listeners", "CLIENT://" + HOST + ":" + port + ",CONTROLLER://" + controller);
        settings.setProperty("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.setProperty("inter.broker.listener.name", "CLIENT");
        settings.setProperty("controller.listener.names", "CONTROLLER");
        settings.setProperty("controller.quorum.voters", "1@" + controller);
        settings.setProperty("num.partitions", "4");
        // Kafka's defaults expect three brokers, many groups and a large heap.
        settings.setProperty("offsets.topic.replication.factor", "1");
        settings.setProperty("offsets.topic.num.partitions", "1");
        settings.setProperty("transaction.state.log.replication.factor", "1");
        settings.setProperty("transaction.state.log.min.isr", "1");
        settings.setProperty("transaction.state.log.num.partitions", "1");
        settings.setProperty("share.coordinator.state.topic.replication.factor", "1");
        settings.setProperty("share.coordinator.state.topic.min.isr", "1");
        settings.setProperty("group.initial.rebalance.delay.ms", "0");
        settings.setProperty("group.min.session.timeout.ms", "1000");
        settings.setProperty("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        return settings;
    }

    /** Uses Kafka's own tool, which reads the settings from a file. */
    private static void format(Properties settings) throws IOException {
        Path file = Files.createTempFile("sonorant-broker", ".properties");
        try {
            try (OutputStream out = Files.newOutputStream(file)) {
                settings.store(out, null);
            }
            String[] arguments = {"format", "--config", file.toString(), "--cluster-id=" + clusterId(settings)};
            if (StorageTool.execute(arguments, new PrintStream(OutputStream.nullOutputStream(), false, UTF_8)) != 0) {
                throw new IOException("the folder can't be formatted");
            }
        } finally {
            Files.delete(file);
        }
    }

    /** Nodes that are given the same voters form one cluster. */
    private static Uuid clusterId(Properties settings) {
        UUID id = UUID.nameUUIDFromBytes(
                settings.getProperty("controller.quorum.voters").getBytes(UTF_8));
        return new Uuid(id.getMostSignificantBits(), id.getLeastSignificantBits());
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            return socket.getLocalPort();
        }
    }
}
