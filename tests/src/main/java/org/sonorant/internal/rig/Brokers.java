package org.sonorant.internal.rig;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;

/** A cluster of {@code sonorant kafka broker} processes, each of which is also a controller and holds all partitions. */
public final class Brokers implements AutoCloseable {
    private final List<BrokerProcess> nodes = new ArrayList<>();

    public Brokers(Path scratch, Supplier<List<String>> jvmFlags, int count) throws IOException {
        List<Integer> ports = freePorts(2 * count);
        String voters = IntStream.range(0, count)
                .mapToObj(index -> (index + 1) + "@127.0.0.1:" + ports.get(count + index))
                .collect(Collectors.joining(","));
        for (int index = 0; index < count; index++) {
            String settings =
                    """
                    node.id=%d
                    listeners=CLIENT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                    controller.quorum.voters=%s
                    default.replication.factor=%5$d
                    offsets.topic.replication.factor=%5$d
                    transaction.state.log.replication.factor=%5$d
                    min.insync.replicas=%6$d
                    transaction.state.log.min.isr=%6$d
                    broker.heartbeat.interval.ms=500
                    broker.session.timeout.ms=3000
                    initial.broker.registration.timeout.ms=300000
                    """
                            .formatted(
                                    index + 1,
                                    ports.get(index),
                                    ports.get(count + index),
                                    voters,
                                    count,
                                    count / 2 + 1);
            Path file = Files.writeString(Files.createTempFile(scratch, "broker", ".properties"), settings);
            // None listens before most have started.
            nodes.add(BrokerProcess.launch(scratch, jvmFlags, ports.get(index), file));
        }
        nodes.forEach(BrokerProcess::awaitListening);
    }

    public String addresses() {
        return nodes.stream().map(BrokerProcess::address).collect(Collectors.joining(","));
    }

    public int count() {
        return nodes.size();
    }

    /** Returns a node by its id, which counts from 1. */
    public BrokerProcess node(int id) {
        return nodes.get(id - 1);
    }

    /** Waits until each partition has all its replicas, so that the loss of any one broker loses no record. */
    public void awaitInSync(Admin admin) {
        Patience.await("replicas in sync", () -> {
            try {
                Set<String> names = admin.listTopics(new ListTopicsOptions().listInternal(true))
                        .names()
                        .get();
                return admin.describeTopics(names).allTopicNames().get().values().stream()
                        .flatMap(topic -> topic.partitions().stream())
                        .allMatch(partition -> partition.isr().size() == nodes.size());
            } catch (ExecutionException notYet) {
                return false;
            }
        });
    }

    @Override
    public void close() {
        nodes.forEach(BrokerProcess::close);
    }

    private static List<Integer> freePorts(int count) throws IOException {
        List<ServerSocket> sockets = new ArrayList<>();
        try {
            while (sockets.size() < count) {
                sockets.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
            }
            return sockets.stream().map(ServerSocket::getLocalPort).toList();
        } finally {
            for (ServerSocket socket : sockets) {
                socket.close();
            }
        }
    }
}
